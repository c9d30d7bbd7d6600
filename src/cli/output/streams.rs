//! Telling which paths are the process's open streams, and which are one and the same file.

use std::path::Path;

use same_file::Handle;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// An open stream that a path such as `/dev/stdout` or `/dev/fd/3` stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
    Other,
}

impl Stream {
    pub fn named_by(path: &Path) -> Option<Self> {
        let descriptors = Path::new("/dev/fd").canonicalize().ok()?;
        let follow = |link: &std::path::PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
        let mut chain = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS);
        let descriptor = chain
            .find(|link| link.parent().and_then(|folder| folder.canonicalize().ok()).as_ref() == Some(&descriptors))?;
        Some(match descriptor.file_name()?.to_str() {
            Some("1") => Self::Output,
            Some("2") => Self::Error,
            _ => Self::Other,
        })
    }
}

/// The regular file at a path, or behind `stream` if there is no path. Opening anything else could block.
pub fn regular_file(path: Option<&Path>, stream: fn() -> std::io::Result<Handle>) -> Option<Handle> {
    match path {
        Some(path) if path.is_file() => Handle::from_path(path).ok(),
        Some(_) => None,
        None => stream().ok().filter(|handle| handle.as_file().metadata().is_ok_and(|file| file.is_file())),
    }
}
