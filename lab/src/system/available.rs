//! How much more memory this process may take, from Linux's `/proc` and cgroup files.

use std::fs;
use std::path::Path;

/// What is left under one limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Available {
    pub(crate) bytes: u64,
    pub(crate) limit: Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub(crate) enum Limit {
    #[strum(to_string = "under `ulimit -v`")]
    AddressSpace,
    #[strum(to_string = "under `ulimit -d`")]
    Data,
    #[strum(to_string = "under the memory limit of the job or container (its cgroup)")]
    Cgroup,
    #[strum(to_string = "on this machine")]
    Machine,
}

impl Limit {
    /// Whether memory counts once it is reserved, and not only once it is written.
    pub(crate) fn counts_reserved(self) -> bool {
        matches!(self, Self::AddressSpace | Self::Data)
    }
}

/// One entry for each limit in force. None on a system without `/proc`.
pub(crate) fn available() -> Vec<Available> {
    read(&|path| fs::read_to_string(path).unwrap_or_default())
}

/// Whether `ulimit -v` is set.
pub fn is_address_space_limited() -> bool {
    (available().iter()).any(|left| left.limit == Limit::AddressSpace)
}

/// The text of a file, which is empty if there is none.
type Files<'a> = &'a dyn Fn(&Path) -> String;

fn read(files: Files<'_>) -> Vec<Available> {
    let proc = |name| files(&Path::new("/proc").join(name));
    let [limits, status, machine] = ["self/limits", "self/status", "meminfo"].map(proc);
    let kib = |text, key| number_after(text, key).map(|kib| kib << 10);
    let ulimit = |name, used| {
        Some(number_after(&limits, name)?.saturating_sub(kib(&status, used).unwrap_or(0)))
    };
    let cgroup = left_in_cgroups(&proc("self/cgroup"), &proc("self/mountinfo"), files);
    let swap = kib(&machine, "SwapFree:").unwrap_or(0);
    let free = kib(&machine, "MemAvailable:").map(|bytes| bytes + swap);
    [
        (Limit::AddressSpace, ulimit("Max address space", "VmSize:")),
        (Limit::Data, ulimit("Max data size", "VmData:")),
        (Limit::Cgroup, cgroup),
        (Limit::Machine, free),
    ]
    .into_iter()
    .filter_map(|(limit, bytes)| bytes.map(|bytes| Available { bytes, limit }))
    .collect()
}

/// The least that is left in the process's cgroup and in those above it. Slurm limits the job,
/// and runs the process some levels below.
fn left_in_cgroups(memberships: &str, mounts: &str, files: Files<'_>) -> Option<u64> {
    let has_memory = |list: &str| list.split(',').any(|name| name == "memory");
    let left_in_mount = |mount: &str| {
        let (place, kind) = mount.split_once(" - ")?;
        let (limit_files, used_key, is_v2) = match kind.split(' ').collect::<Vec<_>>()[..] {
            // Above `memory.high` a process is not killed, but slowed almost to a halt.
            ["cgroup2", ..] => (&["memory.max", "memory.high"][..], "anon ", true),
            ["cgroup", _, options] if has_memory(options) => {
                (&["memory.limit_in_bytes"][..], "total_rss ", false)
            }
            _ => return None,
        };
        let own = memberships.lines().find_map(|line| {
            let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
            let is_own = match is_v2 {
                true => controllers.is_empty(),
                false => has_memory(controllers),
            };
            is_own.then_some(path)
        })?;
        // A container mounts only its own part of the tree.
        let mut fields = place.split(' ').skip(3);
        let root = fields.next()?;
        let mount_point = Path::new(fields.next()?);
        let left_in = |group: &Path| {
            let file = |name| files(&mount_point.join(group).join(name));
            let limits = limit_files
                .iter()
                .map(|&name| number_after(&file(name), ""));
            let limit = limits.flatten().min()?;
            // Cached files count towards the limit too, but are dropped to make room.
            Some(limit.saturating_sub(number_after(&file("memory.stat"), used_key).unwrap_or(0)))
        };
        let groups = Path::new(own).strip_prefix(root).ok()?.ancestors();
        groups.filter_map(left_in).min()
    };
    mounts.lines().filter_map(left_in_mount).min()
}

/// `None` also for "max" and "unlimited".
fn number_after(text: &str, key: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn left(files: &[(&str, &str)]) -> Vec<(Limit, u64)> {
        let text = |path: &Path| {
            let file = files.iter().find(|file| path == Path::new(file.0));
            file.map_or("", |file| file.1).to_owned()
        };
        let all = read(&text);
        all.iter().map(|left| (left.limit, left.bytes)).collect()
    }

    #[test]
    fn soft_limits_count_less_what_is_used() {
        let limits = "Max data size  unlimited  unlimited  bytes\n\
                      Max address space  50000  90000  bytes\n";
        let found = left(&[
            ("/proc/self/limits", limits),
            ("/proc/self/status", "VmSize:\t 10 kB\nVmData:\t 4 kB\n"),
            ("/proc/meminfo", "MemAvailable: 7 kB\nSwapFree: 1 kB\n"),
        ]);
        assert_eq!(
            found,
            [(Limit::AddressSpace, 39_760), (Limit::Machine, 8192)]
        );
        assert_eq!(left(&[]), []);
    }

    #[test]
    fn the_tightest_cgroup_above_the_process_counts() {
        let found = left(&[
            ("/proc/self/cgroup", "0::/slurm/job_7/step_0\n"),
            (
                "/proc/self/mountinfo",
                "30 24 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw\n",
            ),
            ("/cg/slurm/job_7/step_0/memory.max", "max\n"),
            ("/cg/slurm/job_7/memory.max", "5000\n"),
            (
                "/cg/slurm/job_7/memory.stat",
                "anon_thp 9\nanon 1000\nfile 3000\n",
            ),
            ("/cg/slurm/memory.max", "8000\n"),
            ("/cg/slurm/job_8/memory.max", "10\n"),
        ]);
        assert_eq!(found, [(Limit::Cgroup, 4000)]);
    }

    #[test]
    fn the_lower_of_a_cgroups_two_limits_counts() {
        for limits in [
            ["max", "300"],
            ["300", "max"],
            ["900", "300"],
            ["300", "900"],
        ] {
            let found = left(&[
                ("/proc/self/cgroup", "0::/job\n"),
                ("/proc/self/mountinfo", "3 2 0:2 / /cg rw - cgroup2 none rw"),
                ("/cg/job/memory.max", limits[0]),
                ("/cg/job/memory.high", limits[1]),
                ("/cg/job/memory.stat", "anon 100\n"),
            ]);
            assert_eq!(found, [(Limit::Cgroup, 200)]);
        }
    }

    #[test]
    fn a_container_finds_its_version_1_cgroup_at_the_mount_point() {
        let mounts = "33 32 0:30 /box/a /cg/cpu rw - cgroup cgroup rw,cpu\n\
                      36 32 0:33 /box/a /cg/memory rw - cgroup cgroup rw,memory\n\
                      42 32 0:39 / /cg/unified rw - cgroup2 cgroup2 rw\n";
        let found = left(&[
            (
                "/proc/self/cgroup",
                "5:cpu:/other\n4:memory:/box/a/task\n0::/\n",
            ),
            ("/proc/self/mountinfo", mounts),
            (
                "/cg/memory/task/memory.limit_in_bytes",
                "9223372036854771712\n",
            ),
            ("/cg/memory/memory.limit_in_bytes", "6000\n"),
            ("/cg/memory/memory.stat", "rss 1\ntotal_rss 500\n"),
        ]);
        assert_eq!(found, [(Limit::Cgroup, 5500)]);
    }
}
