//! Tests `SharedProgram`, which many threads can call.

use ski_runtime::{ErrorKind, Options, SharedProgram};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, mpsc};
use std::time::Duration;
use std::{panic, thread};

fn shared(source: &str) -> SharedProgram {
    SharedProgram::new(&Options::new().with_prelude().free(["step"]).parse(source).unwrap())
}

#[test]
fn threads_get_their_own_results_from_a_static() {
    static STEPS: LazyLock<SharedProgram> = LazyLock::new(|| shared("map step").bind("step", |n: u32| n + 1));
    thread::scope(|scope| {
        for first in 0..4u32 {
            scope.spawn(move || {
                for n in first..200 {
                    assert_eq!(STEPS.call(([first, n],)), Ok([first + 1, n + 1]));
                }
            });
        }
    });
    assert!(STEPS.check().is_ok() && STEPS.stats().steps() > 0);
}

#[test]
fn a_call_runs_while_another_waits_in_a_function() {
    let ((entered, has_entered), (release, is_released)) = (mpsc::channel(), mpsc::channel::<()>());
    let (is_released, patience) = (Mutex::new(is_released), Duration::from_secs(60));
    let program = shared("step").bind("step", move |waits: bool| {
        waits && entered.send(()).is_ok() && is_released.lock().unwrap().recv_timeout(patience).is_ok()
    });
    thread::scope(|scope| {
        let waiting = scope.spawn(|| program.call((true,)));
        has_entered.recv().unwrap();
        assert_eq!(program.call((false,)), Ok(false));
        release.send(()).unwrap();
        assert_eq!(waiting.join().unwrap(), Ok(true));
    });
}

#[test]
fn a_panic_ends_only_its_own_call() {
    let program = shared("step").bind("step", |n: u8| 12 / n);
    for _ in 0..2 {
        assert!(panic::catch_unwind(|| program.call::<u8>((0,))).is_err());
        assert_eq!(program.call((4,)), Ok(3));
    }
}

#[test]
fn a_function_may_call_its_own_program() {
    static SUM: LazyLock<SharedProgram> = LazyLock::new(|| {
        shared("step")
            .bind("step", |n: u32| if n == 0 { Ok(0) } else { SUM.call((n - 1,)).map(|sum: u32| sum + n) })
    });
    assert_eq!(SUM.call((10,)), Ok(55));
}

#[test]
fn what_is_set_on_a_clone_leaves_the_original_alone() {
    let original = shared("100 step").bind("step", |n: u32| n + 1);
    assert_eq!(original.call((0,)), Ok(100));
    assert_eq!(original.clone().bind("step", |n: u32| n + 2).call((0,)), Ok(200));
    let kind = |program: SharedProgram| program.call::<u32>((0,)).unwrap_err().kind();
    assert_eq!(kind(original.clone().max_steps(10)), ErrorKind::StepLimit);
    assert_eq!(kind(original.clone().max_memory(10)), ErrorKind::MemoryLimit);
    let flag = Arc::new(AtomicBool::new(false));
    let stoppable = original.clone().interrupt(flag.clone());
    flag.store(true, Ordering::Relaxed);
    assert_eq!(kind(stoppable), ErrorKind::Interrupted);
    assert_eq!(original.call((0,)), Ok(100));
}
