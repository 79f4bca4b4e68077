//! Each file in `ui` must fail to compile, with the messages in the `.stderr` file beside it.

#[test]
fn each_mistake_is_one_pinned_error() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
