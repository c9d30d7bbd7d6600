//! Where results go: standard output, or a file that appears whole or not at all.

mod lock;
mod streams;

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use same_file::Handle;

pub use self::lock::Lock;
use self::streams::{Stream, regular_file};

const BUFFER_BYTES: usize = 1 << 16;

/// Writes to `path`, or to standard output if that is `None` or `-`. A closed pipe is no error.
pub fn write(path: Option<&Path>, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let (written, name) = match file_path(path) {
        Some(path) => (write_file(path, content), path.display().to_string()),
        None => (write_buffered(io::stdout().lock(), content), "standard output".to_owned()),
    };
    match written {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other.with_context(|| format!("{name}: cannot be written")),
    }
}

/// The file that an `-o` value names, unless it names standard output.
pub fn file_path(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-") && Stream::named_by(path) != Some(Stream::Output))
}

/// The extension of an `-o` value, in lower case.
pub fn extension(path: Option<&Path>) -> Option<String> {
    Some(path?.extension()?.to_string_lossy().to_ascii_lowercase())
}

/// Refuses an output that is one of the inputs, under whatever name and also through a redirection.
pub fn spare_inputs<'a>(output: Option<&Path>, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    let Some(target) = regular_file(file_path(output), Handle::stdout) else { return Ok(()) };
    for input in inputs {
        let path = Some(input.as_path()).filter(|path| *path != Path::new("-"));
        if regular_file(path, Handle::stdin).as_ref() == Some(&target) {
            let name = path.or(output).unwrap_or(input);
            bail!("{}: the output would overwrite this input; choose another name", name.display());
        }
    }
    Ok(())
}

fn write_buffered(sink: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, sink);
    content(&mut buffered)?;
    buffered.flush()
}

/// Writes beside the target and renames, so that a failed or killed run leaves an earlier file whole.
fn write_file(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // The shell may have opened the file behind a stream for appending.
    match Stream::named_by(path) {
        Some(Stream::Error) => return write_buffered(io::stderr().lock(), content),
        Some(_) => return write_buffered(fs::OpenOptions::new().append(true).open(path)?, content),
        None => {}
    }
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return write_buffered(fs::OpenOptions::new().write(true).open(path)?, content);
    }
    if let Some(existing) = &existing {
        // Renaming asks only for the folder's permission, and would replace a file that its owner has protected.
        if existing.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
        }
        fs::OpenOptions::new().write(true).open(path)?;
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", folder.display())));
    }
    let create = |path: &Path| fs::OpenOptions::new().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new().prefix(".ifcpass-").suffix(".tmp").make_in(folder, create)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    write_buffered(draft.as_file(), content)?;
    draft.persist(target).map(drop).map_err(|failure| failure.error)
}
