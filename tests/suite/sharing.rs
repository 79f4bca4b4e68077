//! Optimisations must not share work that the program does not share, because that keeps long lists alive.

use ski_runtime::{Eval, Options};

/// `all` walks a list, and `rep n` is a list of `n` cells.
const LISTS: &str = r"all l = l true (\h t. all t); rep n = n (cons I) nil";

#[test]
fn hot_code_walks_a_list_twice_without_keeping_it() {
    let source = format!(
        r"{LISTS}
go c m l = l x (\n t. c m n (all (cons I (m n))) (go c m t) y)
main warm = go (\m n k. all (m n) k k) rep (warm (cons 1) (cons 500000 nil))"
    );
    let program = Options::new().with_prelude().parse(&source).unwrap();
    for warm in [0, 14, 16, 100] {
        assert!(Eval::from(&program).apply(warm).max_memory(2 << 20).lambda().is_ok(), "{warm}");
    }
}
