//! The finished runs, one to a line.
//!
//! Each shard appends to a file of its own, so a shared file system need not order anyone's writes.
//! A line counts once its line end is there. A kill or a full disk can only cut the last one short.
//!
//! A shard locks an empty file beside its journal. On Windows and on SMB shares, a lock on the
//! journal itself would keep everyone from reading it.

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use sinrcolor_diagnostic::{Flag, diagnostic};

use crate::error::{Error, Result, cannot};
use crate::experiment::Experiment;
use crate::folder::JOURNALS;
use crate::row::Row;
use crate::shard::Shard;

/// A kill loses no line. This bounds what a power cut loses, without a disk's delay for each run.
const SYNC_EVERY: Duration = Duration::from_secs(1);

pub struct Journal {
    path: PathBuf,
    file: File,
    _lock: File,
    synced: Instant,
}

impl Journal {
    /// Takes the shard's file for this process, until it ends in whatever way.
    pub fn open(folder: &Path, shard: Shard, warn: &dyn Fn(String)) -> Result<Self> {
        let name = format!("{}-of-{}.jsonl", shard.index, shard.count);
        let path = folder.join(JOURNALS).join(name);
        let unwritable = cannot("write", path.display().to_string());
        fs::create_dir_all(folder.join(JOURNALS)).map_err(&unwritable)?;
        let mut options = OpenOptions::new();
        options.read(true).write(true).create(true).truncate(false);
        let mut file = options.open(&path).map_err(&unwritable)?;
        let lock_path = path.with_extension("lock");
        let lock = options.open(&lock_path);
        let lock = lock.map_err(cannot("write", lock_path.display()))?;
        match lock.try_lock().and_then(|()| check_unlocked(&file)) {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                return Err(Error::Shard(diagnostic!(
                    "another sweep is running shard {shard} in {}; wait for it, or give each its own {}",
                    folder.display(),
                    Flag::named("shard")
                )));
            }
            // Cluster file systems are often mounted without locks.
            Err(TryLockError::Error(error)) => warn(format!(
                "cannot lock {}: {error}; do not start this shard twice",
                lock_path.display()
            )),
        }
        drop_torn_line(&mut file).map_err(&unwritable)?;
        Ok(Self {
            path,
            file,
            _lock: lock,
            synced: Instant::now(),
        })
    }

    /// After an error, nothing more may be appended.
    pub fn append(&mut self, row: &Row) -> Result<()> {
        let written = self.file.write_all(row.to_line().as_bytes());
        written.map_err(|cause| self.failure(cause))?;
        if self.synced.elapsed() >= SYNC_EVERY {
            self.sync()?;
        }
        Ok(())
    }

    pub fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.file.sync_data().map_err(|cause| self.failure(cause))
    }

    fn failure(&self, cause: io::Error) -> Error {
        let path = self.path.display();
        let action =
            format!("cannot write {path} (the runs before are kept, and the same command resumes)");
        Error::Io(action, cause)
    }
}

/// Releases up to 0.1.1 lock the journal itself. A shared lock finds them, and hinders no reader.
fn check_unlocked(journal: &File) -> Result<(), TryLockError> {
    journal.try_lock_shared()?;
    journal.unlock().map_err(TryLockError::Error)
}

/// Leaves the file's cursor at its new end.
fn drop_torn_line(file: &mut File) -> io::Result<()> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let last_end = bytes.iter().rposition(|&byte| byte == b'\n');
    let whole = last_end.map_or(0, |at| at + 1);
    if whole < bytes.len() {
        file.set_len(whole as u64)?;
    }
    file.seek(io::SeekFrom::Start(whole as u64)).map(drop)
}

/// What all the journals in a folder hold.
pub struct Finished {
    /// By run.
    pub rows: Vec<Option<Row>>,
    /// The places of lines that are no run.
    pub damaged: Vec<String>,
}

impl Finished {
    pub fn read(folder: &Path, experiment: &Experiment) -> Result<Self> {
        let mut finished = Self {
            rows: vec![None; experiment.runs.len()],
            damaged: Vec::new(),
        };
        let journals = folder.join(JOURNALS);
        let mut paths = match fs::read_dir(&journals) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
            entries => entries.and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect()),
        }
        .map_err(cannot("read", journals.display()))?;
        paths.retain(|path| path.extension().is_some_and(|end| end == "jsonl"));
        paths.sort();
        let runs = (experiment.runs.iter().enumerate())
            .map(|(run, spec)| ((spec.setting as u64 + 1, spec.seed), run))
            .collect();
        for path in &paths {
            let added = finished.add(path, &runs);
            added.map_err(cannot("read", path.display()))?;
        }
        Ok(finished)
    }

    /// A run is known by its setting and seed, since added seeds change its number. One with a seed
    /// that the experiment does not have stays in its journal for a later sweep.
    fn add(&mut self, path: &Path, runs: &HashMap<(u64, u64), usize>) -> io::Result<()> {
        let mut file = BufReader::new(File::open(path)?);
        let mut line = Vec::new();
        for number in 1.. {
            line.clear();
            file.read_until(b'\n', &mut line)?;
            if !line.ends_with(b"\n") {
                break;
            }
            let Some((key, mut row)) = parse(&line) else {
                self.damaged
                    .push(format!("{}, line {number}", path.display()));
                continue;
            };
            if let Some(&run) = runs.get(&key) {
                row.set("run", run + 1);
                self.rows[run].get_or_insert(row);
            }
        }
        Ok(())
    }

    pub fn failures(&self) -> usize {
        let rows = self.rows.iter().flatten();
        rows.filter(|row| row.has_failed()).count()
    }

    pub fn count(&self) -> usize {
        self.rows.iter().flatten().count()
    }
}

/// A row, after its setting and seed.
fn parse(line: &[u8]) -> Option<((u64, u64), Row)> {
    let row = Row::new(serde_json::from_slice(line).ok()?);
    let key = (row.get("setting").as_u64()?, row.get("seed").as_u64()?);
    row.get("valid").is_boolean().then_some((key, row))
}
