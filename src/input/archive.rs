//! ZIP archives: `.ifczip` files, and the limits on what any archive unpacks to.

use std::borrow::Cow;
use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;

use zip::ZipArchive;

use crate::error::Error;
use crate::limits;

struct Archive<R> {
    zip: ZipArchive<R>,
    /// In bytes, as it is stored.
    size: u64,
    /// Its files, without its folders.
    members: Vec<Member>,
}

struct Member {
    place: usize,
    name: String,
    size: u64,
    packed_size: u64,
}

/// A file out of an archive.
pub struct Unpacked {
    /// With its folders.
    pub name: String,
    pub content: Vec<u8>,
}

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// The file at `path` if it is an archive, which can then be read without holding it in memory.
pub fn open_archive(path: &Path) -> Option<impl Read + Seek> {
    // What is read from a pipe is gone.
    let (mut file, mut start) = (path.is_file().then(|| File::open(path))?.ok()?, [0; 4]);
    file.read_exact(&mut start).ok().filter(|()| is_archive(&start)).map(|()| BufReader::new(file))
}

/// The models in an archive, at any depth of folders, by name.
pub fn models(file: &str, bytes: &[u8]) -> Result<Vec<Unpacked>, Error> {
    let mut archive = Archive::open(file, Cursor::new(bytes))?;
    let others: Vec<Member> = archive.members.extract_if(.., |member| !is_model(&member.name)).collect();
    if archive.members.is_empty() {
        return Err(Error::new(file, describe_without_models(&others)));
    }
    archive.expect_within(file, limits::UNPACKED_BYTES)?;
    archive.unpacked(file).collect()
}

/// The wanted members of an archive, by name. Together they must keep to the limit for files that are no models.
pub fn side_members(file: &str, bytes: &[u8], is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Unpacked>, Error> {
    let mut archive = Archive::open(file, Cursor::new(bytes))?;
    archive.members.retain(|member| is_wanted(&member.name));
    archive.expect_within(file, limits::SIDE_FILE_BYTES)?;
    archive.unpacked(file).collect()
}

/// Hands over the wanted members one at a time, by name. Each must keep to the limit for files that are no models.
pub fn for_each_member(
    file: &str,
    source: impl Read + Seek,
    is_wanted: impl Fn(&str) -> bool,
    mut take: impl FnMut(Unpacked) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut archive = Archive::open(file, source)?;
    archive.members.retain(|member| is_wanted(&member.name));
    archive.expect_within(file, limits::UNPACKED_BYTES)?;
    for member in &archive.members {
        super::file::expect_within(format_args!("{file}/{}", member.name), member.size, limits::SIDE_FILE_BYTES)?;
    }
    archive.unpacked(file).try_for_each(|member| take(member?))
}

/// Checks that a workbook unpacks to no more than it declares, and that this is within the limit.
pub fn check_workbook(file: &str, bytes: &[u8]) -> Result<(), Error> {
    let mut archive = Archive::open(file, Cursor::new(bytes))?;
    archive.expect_within(file, limits::SIDE_FILE_BYTES)?;
    archive.members.iter().try_for_each(|member| unpack(file, &mut archive.zip, member, &mut std::io::sink()))
}

impl<R: Read + Seek> Archive<R> {
    fn open(file: &str, mut source: R) -> Result<Self, Error> {
        let damaged = |error| Error::new(file, format!("the archive is truncated or damaged: {error}"));
        let size = source.seek(SeekFrom::End(0)).map_err(|error| damaged(error.into()))?;
        let mut zip = ZipArchive::new(source).map_err(damaged)?;
        let mut members = Vec::new();
        for place in 0..zip.len() {
            let entry = zip.by_index_raw(place).map_err(damaged)?;
            if entry.is_file() {
                // The format's own code page is CP437, but many tools write UTF-8 without saying so.
                let name = str::from_utf8(entry.name_raw()).map(Cow::Borrowed).or_else(|_| entry.name());
                let name = name.unwrap_or_else(|_| String::from_utf8_lossy(entry.name_raw())).replace('\\', "/");
                members.push(Member { place, name, size: entry.size(), packed_size: entry.compressed_size() });
            }
        }
        Ok(Self { zip, size, members })
    }

    fn expect_within(&self, file: &str, limit: u64) -> Result<(), Error> {
        let sum = |of: fn(&Member) -> u64| self.members.iter().map(of).fold(0, u64::saturating_add);
        // Members that share their packed bytes claim more of those than the archive has.
        let (size, packed_size) = (sum(|member| member.size), sum(|member| member.packed_size).min(self.size));
        let excess = if size > limit {
            limits::describe(limit)
        } else if size > limits::PACKING_RATIO_FROM_BYTES && size / limits::PACKING_RATIO > packed_size {
            format!("{} times its packed size", limits::PACKING_RATIO)
        } else {
            return Ok(());
        };
        Err(Error::new(file, format!("the archive unpacks to {size} bytes, more than the limit of {excess}")))
    }

    /// In order of name. Each is unpacked when it is asked for.
    fn unpacked(mut self, file: &str) -> impl Iterator<Item = Result<Unpacked, Error>> {
        self.members.sort_by(|a, b| a.name.cmp(&b.name));
        self.members.into_iter().map(move |member| {
            let mut content = Vec::new();
            content
                .try_reserve_exact(member.size as usize)
                .map_err(|_| Error::new(file, format!("there is not enough memory to unpack {}", member.name)))?;
            unpack(file, &mut self.zip, &member, &mut content)?;
            Ok(Unpacked { name: member.name, content })
        })
    }
}

fn unpack(
    file: &str,
    zip: &mut ZipArchive<impl Read + Seek>,
    member: &Member,
    into: &mut impl std::io::Write,
) -> Result<(), Error> {
    let failed = |cause: &dyn std::fmt::Display| Error::new(file, format!("cannot unpack {}: {cause}", member.name));
    let entry = zip.by_index(member.place).map_err(|error| failed(&error))?;
    match std::io::copy(&mut entry.take(member.size + 1), into) {
        Ok(size) if size > member.size => Err(failed(&"it is larger than the archive declares")),
        Ok(_) => Ok(()),
        Err(error) => Err(failed(&error)),
    }
}

/// macOS adds a `._name` twin of each file, which holds only metadata.
fn is_model(name: &str) -> bool {
    let base = name.rsplit('/').next().unwrap_or(name);
    base.to_ascii_lowercase().ends_with(".ifc") && !base.starts_with("._")
}

fn describe_without_models(members: &[Member]) -> String {
    if members.iter().any(|member| member.name.to_ascii_lowercase().ends_with(".ifcxml")) {
        return "the archive holds ifcXML, which is not supported; export the model as IFC (STEP)".to_owned();
    }
    let names: Vec<&str> = members.iter().take(5).map(|member| member.name.as_str()).collect();
    match names.as_slice() {
        [] => "the archive is empty".to_owned(),
        _ => format!("the archive holds no .ifc file; it has {}", names.join(", ")),
    }
}
