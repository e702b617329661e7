// For a set that is declared as `keys`. Returns -1 if memory runs out.
int merge_into(khash_t(keys) *target, const khash_t(keys) *source) {
  khint_t both = kh_size(target) + kh_size(source);
  int status = both > target->upper_bound ? kh_resize(keys, target, both / 0.75) : 0;
  for (khint_t at = 0; status >= 0 && at < kh_end(source); at++)
    if (kh_exist(source, at)) kh_put(keys, target, kh_key(source, at), &status);
  return status < 0 ? -1 : 0;
}
