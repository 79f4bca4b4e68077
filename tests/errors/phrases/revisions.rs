use ski_runtime::ConstTerm;

// A macro of the releases up to 559feb3 expands to this, which states no format.
const _: ConstTerm = ConstTerm::__new(b"\x01\0\0\0\0\0\0\0\x02\0\0\x80", "K");
//~ E0061

const _: ConstTerm = ConstTerm::__new([(); 1000], b"\x01\0\0\0\0\0\0\0\x02\0\0\x80", "K");
//~ `ski-macro` and the runtime crate store constants in different formats
//~ take both crates from the same revision; if they come from git, run `cargo update`

fn main() {}
