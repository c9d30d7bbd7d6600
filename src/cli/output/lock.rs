//! Letting runs that write one file take turns.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::cli::terminal;

/// The right to read a file and then replace it, until this is dropped.
///
/// The file itself cannot carry the lock, since writing replaces it. A hidden one beside it does.
pub struct Lock {
    path: PathBuf,
    _held: Handle,
}

impl Lock {
    /// Waits for any other run that holds it. `None` where there is nothing to guard or no way to.
    pub fn of(target: &Path) -> Option<Self> {
        let target = target.canonicalize().unwrap_or_else(|_| target.to_owned());
        if target.exists() && !target.is_file() {
            return None;
        }
        let mut name = OsString::from(".ifcpass-");
        name.extend([target.file_name()?, ".lock".as_ref()]);
        match Self::take(target.with_file_name(name), &target) {
            Ok(lock) => Some(lock),
            // The target cannot be written either, and that error says more.
            Err(error) if is_closed_folder(&error) => None,
            Err(error) => {
                terminal::warning(&format!("{}: cannot be locked against other runs: {error}", target.display()));
                None
            }
        }
    }

    fn take(path: PathBuf, target: &Path) -> io::Result<Self> {
        let mut has_waited = false;
        loop {
            // Another user's lock may be open to reading only.
            let opened = fs::OpenOptions::new().read(true).write(true).create(true).truncate(false).open(&path);
            let file = opened.or_else(|error| File::open(&path).map_err(|_| error))?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => {
                    if !std::mem::replace(&mut has_waited, true) {
                        terminal::line(&format!("waiting for another run that writes {}", target.display()));
                    }
                    file.lock()?;
                }
                Err(TryLockError::Error(error)) => {
                    let _ = fs::remove_file(&path);
                    return Err(error);
                }
            }
            // The run before has removed the file that it held, and a third may have made a new one.
            let held = Handle::from_file(file)?;
            if Handle::from_path(&path).is_ok_and(|current| current == held) {
                return Ok(Self { path, _held: held });
            }
        }
    }
}

fn is_closed_folder(error: &io::Error) -> bool {
    use ErrorKind::{NotADirectory, NotFound, PermissionDenied, ReadOnlyFilesystem};
    matches!(error.kind(), NotFound | NotADirectory | PermissionDenied | ReadOnlyFilesystem)
}

impl Drop for Lock {
    fn drop(&mut self) {
        // One that stays is harmless: the next run takes it over.
        let _ = fs::remove_file(&self.path);
    }
}
