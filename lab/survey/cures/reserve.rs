/// As with `extend`, the source's value wins.
macro_rules! merge_into {
    ($target:expr, $source:expr) => {{
        let (source, target) = ($source, &mut *$target);
        target.reserve(source.len());
        target.extend(source);
    }};
}
