//! Runs code lazily, within the limits.
//!
//! The `inner` loop works on the `registers`, and on a stack and a heap whose `layout` it shares with
//! `memory`. When it needs something it stops, and `run` sees to that: it compiles what is `loaded`, makes
//! `room` (by the collector in `heap`, which also sweeps the `handles`), asks the `meter` and looks for
//! `cycles`, or calls the `host`. Whoever reads a result keeps its terms on the `stack`, where the
//! collector sees them. `state` puts the parts together.

mod counting;
mod cycles;
mod handles;
mod heap;
mod host;
mod inner;
mod layout;
mod loaded;
mod memory;
mod meter;
mod registers;
mod room;
mod run;
mod stack;
mod state;

pub(crate) use cycles::Reading;
pub(crate) use handles::Held;
pub(crate) use host::{Caller, Context, Host};
pub(crate) use state::Machine;
