//! ZIP archives: `.ifczip` files, and the limits on what any archive unpacks to.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use crate::error::Error;
use crate::limits;

type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

struct Archive<'a> {
    zip: Zip<'a>,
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

/// The models in an archive, at any depth of folders, by name.
pub fn models(file: &str, bytes: &[u8]) -> Result<Vec<Unpacked>, Error> {
    let Archive { mut zip, members } = open(file, bytes)?;
    let (models, others): (Vec<Member>, Vec<Member>) = members.into_iter().partition(|member| is_model(&member.name));
    if models.is_empty() {
        return Err(Error::new(file, describe_without_models(&others)));
    }
    unpack_all(file, &mut zip, models, limits::UNPACKED_BYTES)
}

/// The wanted members of an archive, by name. Together they must keep to the limit for files that are no models.
pub fn side_members(file: &str, bytes: &[u8], is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Unpacked>, Error> {
    let Archive { mut zip, mut members } = open(file, bytes)?;
    members.retain(|member| is_wanted(&member.name));
    unpack_all(file, &mut zip, members, limits::SIDE_FILE_BYTES)
}

fn unpack_all(file: &str, zip: &mut Zip<'_>, mut members: Vec<Member>, limit: u64) -> Result<Vec<Unpacked>, Error> {
    expect_within(file, &members, limit)?;
    members.sort_by(|a, b| a.name.cmp(&b.name));
    let unpacked = members.into_iter().map(|member| {
        let mut content = Vec::new();
        content
            .try_reserve_exact(member.size as usize)
            .map_err(|_| Error::new(file, format!("there is not enough memory to unpack {}", member.name)))?;
        unpack(file, zip, &member, &mut content)?;
        Ok(Unpacked { name: member.name, content })
    });
    unpacked.collect()
}

/// Checks that a workbook unpacks to no more than it declares, and that this is within the limit.
pub fn check_workbook(file: &str, bytes: &[u8]) -> Result<(), Error> {
    let Archive { mut zip, members } = open(file, bytes)?;
    expect_within(file, &members, limits::SIDE_FILE_BYTES)?;
    members.iter().try_for_each(|member| unpack(file, &mut zip, member, &mut std::io::sink()))
}

fn open<'a>(file: &str, bytes: &'a [u8]) -> Result<Archive<'a>, Error> {
    let damaged = |error| Error::new(file, format!("the archive is truncated or damaged: {error}"));
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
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
    Ok(Archive { zip, members })
}

fn unpack(file: &str, zip: &mut Zip<'_>, member: &Member, into: &mut impl std::io::Write) -> Result<(), Error> {
    let failed = |cause: &dyn std::fmt::Display| Error::new(file, format!("cannot unpack {}: {cause}", member.name));
    let entry = zip.by_index(member.place).map_err(|error| failed(&error))?;
    match std::io::copy(&mut entry.take(member.size + 1), into) {
        Ok(size) if size > member.size => Err(failed(&"it is larger than the archive declares")),
        Ok(_) => Ok(()),
        Err(error) => Err(failed(&error)),
    }
}

fn expect_within(file: &str, members: &[Member], limit: u64) -> Result<(), Error> {
    let size = members.iter().fold(0_u64, |sum, member| sum.saturating_add(member.size));
    let packed_size = members.iter().fold(0_u64, |sum, member| sum.saturating_add(member.packed_size));
    let excess = if size > limit {
        limits::describe(limit)
    } else if size > limits::PACKING_RATIO_FROM_BYTES && size / limits::PACKING_RATIO > packed_size {
        format!("{} times its packed size", limits::PACKING_RATIO)
    } else {
        return Ok(());
    };
    Err(Error::new(file, format!("the archive unpacks to {size} bytes, more than the limit of {excess}")))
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
