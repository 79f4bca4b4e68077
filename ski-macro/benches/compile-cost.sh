#!/usr/bin/env bash
# Measures what the macro costs to compile. Cold builds are compared with a crate that uses thiserror, and
# warm builds with a crate that holds the same texts as string literals.
set -euo pipefail
# A build that fails must stop the script, not count as a fast one.
shopt -s inherit_errexit
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo build --quiet --release --manifest-path "$root/Cargo.toml" --bin ski --target-dir "$root/target"
ski=$root/target/release/ski
export CARGO_INCREMENTAL=0
unset CARGO_TARGET_DIR

# new_crate NAME DEPENDENCIES
new_crate() {
    mkdir -p "$work/$1/src"
    printf '[package]\nname = "%s"\nedition = "2024"\n[dependencies]\n%s\n' "$1" "$2" >"$work/$1/Cargo.toml"
    echo 'fn main() {}' >"$work/$1/src/main.rs"
    cp "$root/Cargo.lock" "$work/$1"
    (cd "$work/$1" && cargo build --quiet)
}

# once CRATE PREPARATION...: the milliseconds of one build in the `profile`
once() {
    cd "$work/$1"
    "${@:2}"
    local start=${EPOCHREALTIME/[.,]/}
    cargo build --quiet --profile "$profile"
    echo $(((${EPOCHREALTIME/[.,]/} - start) / 1000))
}

# The median of five numbers on standard input.
median() {
    sort -n | sed -n 3p
}

milliseconds() {
    for _ in 1 2 3 4 5; do once "$@"; done | median
}

row() {
    awk -v name="$1" -v ours="$2" -v base="$3" 'BEGIN { printf "| %s | %d ms | %d ms | %.2f |\n", name, ours, base, ours / base }'
}

# compare NAME: builds the judge's answers on standard input as macro calls, and as literals
compare() {
    "$ski" | awk -v calls="$work/calls.rs" -v literals="$work/literals.rs" '
        NR % 3 == 2 { print "ski_macro::ski!(r\"" $0 "\").as_str()," > calls }
        NR % 3 == 0 { print "\"" $0 "\"," > literals }'
    for form in calls literals; do
        {
            echo 'static TEXTS: &[&str] = &['
            cat "$work/$form.rs"
            echo ']; fn main() { println!("{TEXTS:?}") }'
        } >"$work/$form.main"
    done
    ours=$(milliseconds embedder cp "$work/calls.main" src/main.rs)
    base=$(milliseconds embedder cp "$work/literals.main" src/main.rs)
    row "$1" "$ours" "$base"
}

# embedder NAME RUNTIME: a crate that only prints a constant
embedder() {
    new_crate "$1" "ski-macro = { path = '$root/ski-macro' }
ski-runtime = { $2 }"
    echo 'fn main() { println!("{}", ski_macro::ski!(r"\x y. x").as_str()) }' >"$work/$1/src/main.rs"
}

embedder embedder "package = 'ski-runtime-const', path = '$root/ski-runtime/const'"
embedder library "path = '$root/ski-runtime', default-features = false"
new_crate errors "thiserror = '2'"
echo '#[derive(Debug, thiserror::Error)] #[error("failed")] struct Failed; fn main() { println!("{Failed}") }' \
    >"$work/errors/src/main.rs"

echo '| build | with ski | baseline | ratio |'
echo '| --- | ---: | ---: | ---: |'
for profile in release dev; do
    # The crates take turns, so that a slow spell of the machine affects them all.
    for _ in 1 2 3 4 5; do
        for crate in embedder library errors; do
            once $crate rm -rf target >>"$work/$crate.$profile"
        done
    done
    peer=$(median <"$work/errors.$profile")
    row "cold, \`$profile\`, with \`ski-runtime-const\`" "$(median <"$work/embedder.$profile")" "$peer"
    row "cold, \`$profile\`, with \`ski-runtime\`" "$(median <"$work/library.$profile")" "$peer"
done
printf 'small\n(\\x.(\\y.((%s)(yx))))\n' {a..z}{a..z} |
    cat - <(printf 'small\n(\\x.(\\y.(x(%s))))\n' {a..r}{a..r}) |
    compare '1,000 small invocations, against string literals'
printf 'large\n%s(oo)%s\n' "$(printf '(\\%s.' {a..o})" ')))))))))))))))' |
    compare 'the 93 MB case, against a string literal'
echo "fn main() { println!(\"{}\", ski_macro::include_ski!(\"$root/ski-runtime/examples/programs/queens.lam\",
    algorithm = smallest)) }" >"$work/queens.main"
ours=$(milliseconds embedder cp "$work/queens.main" src/main.rs)
echo
echo "queens.lam under smallest builds in $ours ms."
