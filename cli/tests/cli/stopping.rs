//! A program that calls the library can stop a frame at any point, without a panic.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sinrcolor::lab::{Command, ErrorKind, Lab, Monitor, Registry, ScheduleOptions, VerifyOptions};

use crate::common::Folder;

/// Stops the work once it tells of progress in a task.
struct StopIn {
    task: &'static str,
    stop: Arc<AtomicBool>,
}

impl Monitor for StopIn {
    fn progress(&self, unit: &'static str, _: u64, _: Option<u64>) {
        if unit.contains(self.task) {
            self.stop.store(true, Ordering::Relaxed);
        }
    }
}

fn stopped_in<C: Command>(task: &'static str, options: &[(&str, &str)]) -> Option<ErrorKind> {
    let stop = Arc::new(AtomicBool::new(false));
    let lab = Lab::new(Registry::default())
        .unwrap()
        .with_stop(stop.clone());
    let lab = lab.with_monitor(Arc::new(StopIn { task, stop }));
    let options = C::keys(&lab).read(options.iter().copied()).unwrap();
    options.execute(&lab).err().map(|error| error.kind())
}

#[test]
fn a_schedule_stops_in_each_of_its_tasks() {
    for (method, task) in [
        ("central", "first-fit"),
        ("central", "shorter frame"),
        ("central", "the check"),
        ("central", "random access"),
        ("distributed", "an attempt"),
    ] {
        let options = [("random", "150"), ("method", method)];
        let kind = stopped_in::<ScheduleOptions>(task, &options);
        assert_eq!(kind, Some(ErrorKind::Interrupted), "{task}");
    }
    let unstopped = stopped_in::<ScheduleOptions>("no task", &[("random", "20")]);
    assert_eq!(unstopped, None);
}

#[test]
fn the_check_of_a_frame_stops() {
    let folder = Folder::new();
    folder.run("schedule --random 20 --out frame.csv").exits(0);
    let frame = folder.path("frame.csv");
    let frame = frame.to_str().unwrap();
    let options = [("random", "20"), ("colors", frame), ("schedule", "true")];
    let kind = stopped_in::<VerifyOptions>("the check", &options);
    assert_eq!(kind, Some(ErrorKind::Interrupted));
}
