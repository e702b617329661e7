// You supply the `name` that you gave to KHASH_INIT. Your loop still decides who owns the keys.
// The result is negative if memory runs out. `kh_resize` always rehashes, hence the test.
#define kh_reserve_for(name, target, source) \
  (kh_size(target) + kh_size(source) <= (target)->upper_bound ? 0 : \
   kh_resize(name, target, (khint_t)((kh_size(target) + kh_size(source)) / __ac_HASH_UPPER) + 1))
