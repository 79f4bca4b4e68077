//! Ways out of an error that the library, the macro and the command line each spell differently.

use alloc::{format, string::String};

/// How the user reached the code that failed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Interface {
    /// A function of this crate.
    Library,
    /// `ski!` or `include_ski!`.
    Macro,
    /// The `ski` binary.
    CommandLine,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Remedy {
    DeclareFree(String),
    /// With the size that would do, where it is known.
    RaiseOutput(Option<u64>),
    RaiseSteps,
    RaiseMemory,
}

impl Remedy {
    pub fn words(&self, interface: Interface) -> Option<String> {
        use Interface::*;
        let setting = match (self, interface) {
            (Self::DeclareFree(name), Library) => format!("Options::free([\"{name}\"])"),
            (Self::DeclareFree(name), Macro) if name.contains('\'') => format!("free = [\"{name}\"]"),
            (Self::DeclareFree(name), Macro) => format!("free = [{name}]"),
            (Self::DeclareFree(name), CommandLine) if name.contains('\'') => format!("--free \"{name}\""),
            (Self::DeclareFree(name), CommandLine) => format!("--free {name}"),
            (_, Macro) => return None,
            (Self::RaiseOutput(_), Library) => "max_output".into(),
            (Self::RaiseOutput(Some(size)), CommandLine) => format!("--max-output {size}"),
            (Self::RaiseOutput(None), CommandLine) => "--max-output".into(),
            (Self::RaiseSteps, Library) => "Eval::max_steps".into(),
            (Self::RaiseSteps, CommandLine) => "--max-steps".into(),
            (Self::RaiseMemory, Library) => "Eval::max_memory".into(),
            (Self::RaiseMemory, CommandLine) => "--max-memory".into(),
        };
        Some(match self {
            Self::DeclareFree(_) => format!("for a free variable, declare it with `{setting}`"),
            _ => format!("raise the limit with `{setting}`"),
        })
    }
}
