#![no_main]

#[expect(dead_code, reason = "each target makes one of the checks")]
#[path = "../../tests/suite/support/checks.rs"]
mod checks;

libfuzzer_sys::fuzz_target!(|input: &str| {
    checks::parser(input);
});
