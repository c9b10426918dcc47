//! The journal of finished searches, proofs and pieces of them, format version 1.
//!
//! Such a task depends on neither the tables nor the sweep, so its entry outlives both. The file
//! is a signature, then entries: a length (4 bytes), a checksum (8 bytes), and an encoded `Entry`.

use crate::Error;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use thue_mahler_algebra::{Int, Notation, Point};
use thue_mahler_ingest::codec;
use thue_mahler_solver::{Job, PROOF_EPOCH, Piece, Searched, Task};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

pub(crate) const JOURNAL_FILE: &str = "searches.journal";
const SIGNATURE: &[u8] = b"thue-mahler journal 1\n";

#[derive(Serialize, Deserialize)]
struct Entry {
    key: u128,
    height: String,
    points: Vec<[String; 2]>,
}

pub(crate) struct Journal {
    path: PathBuf,
    file: Mutex<File>,
    /// Where the entries of earlier runs begin.
    offsets: FxHashMap<u128, u64>,
}

impl Journal {
    /// Opens or starts the journal in `folder`, and cuts off an entry that was left unfinished.
    pub(crate) fn open(folder: &Path) -> Result<Journal, Error> {
        let path = folder.join(JOURNAL_FILE);
        let mut file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&path)
            .map_err(Error::io(&path))?;
        let (mut reader, mut signature) = (BufReader::new(&file), Vec::new());
        reader
            .by_ref()
            .take(SIGNATURE.len() as u64)
            .read_to_end(&mut signature)
            .map_err(Error::io(&path))?;
        let (mut offsets, mut end) = (FxHashMap::default(), 0);
        if signature == SIGNATURE {
            end = SIGNATURE.len() as u64;
            while let Some((entry, length)) = read_entry(&mut reader) {
                offsets.insert(entry.key, end);
                end += length;
            }
        } else if signature.len() == SIGNATURE.len()
            && signature.starts_with(b"thue-mahler journal ")
        {
            return Err(Error::newer(&path));
        }
        let start = if end == 0 { SIGNATURE } else { &[] };
        file.set_len(end)
            .and_then(|()| write_at_end(&mut file, start))
            .map_err(Error::io(&path))?;
        Ok(Journal {
            path,
            file: Mutex::new(file),
            offsets,
        })
    }

    /// The key of a search is as it was in the first release. Those of other jobs cannot equal one,
    /// since their first number differs.
    fn key(task: &Task) -> u128 {
        const SEARCH: u32 = 1;
        const OLDER_PROOF: u32 = 2;
        const PIECE: u32 = 3;
        const PROOF: u32 = 4;
        let equation = task.family.written(task.primes, Notation::Plain);
        xxh3_128(&match task.job {
            Job::Search(height) => codec::encode(&(SEARCH, equation, height.map(Int::to_string))),
            Job::OlderProof(is_limited) => {
                codec::encode(&(OLDER_PROOF, PROOF_EPOCH, equation, is_limited))
            }
            Job::Proof { allowance, listing } => {
                codec::encode(&(PROOF, PROOF_EPOCH, equation, allowance, listing.name()))
            }
            Job::Piece(Piece {
                split,
                number,
                count,
            }) => codec::encode(&(PIECE, PROOF_EPOCH, equation, split, number, count)),
        })
    }

    pub(crate) fn get(&self, task: &Task) -> Option<Searched> {
        let (offset, mut file) = (
            *self.offsets.get(&Journal::key(task))?,
            self.file.lock().ok()?,
        );
        file.seek(SeekFrom::Start(offset)).ok()?;
        let (entry, _) = read_entry(&mut *file)?;
        let point = |[x, y]: &[String; 2]| Some(Point::new(x.parse().ok()?, y.parse().ok()?));
        Some(Searched {
            height: Some(entry.height.parse().ok()?),
            points: entry.points.iter().map(point).collect::<Option<_>>()?,
        })
    }

    pub(crate) fn append(&self, task: &Task, searched: &Searched) -> Result<(), Error> {
        let key = Journal::key(task);
        let Some(height) = &searched.height else {
            return Ok(());
        };
        let points = searched
            .points
            .iter()
            .map(|t| <[&Int; 2]>::from(t.coordinates()).map(Int::to_string));
        self.write(&Entry {
            key,
            height: height.to_string(),
            points: points.collect(),
        })
    }

    /// Adds the intact entries of the journal in another folder, which is only read. They are found
    /// once this one is opened again.
    pub(crate) fn absorb(&self, folder: &Path) -> Result<(), Error> {
        let path = folder.join(JOURNAL_FILE);
        let mut reader = BufReader::new(File::open(&path).map_err(Error::io(&path))?);
        let mut signature = [0; SIGNATURE.len()];
        if reader.read_exact(&mut signature).is_err() || signature != SIGNATURE {
            return Ok(());
        }
        while let Some((entry, _)) = read_entry(&mut reader) {
            if !self.offsets.contains_key(&entry.key) {
                self.write(&entry)?;
            }
        }
        Ok(())
    }

    fn write(&self, entry: &Entry) -> Result<(), Error> {
        let body = codec::encode(entry);
        let bytes = [
            &(body.len() as u32).to_le_bytes()[..],
            &xxh3_64(&body).to_le_bytes(),
            &body,
        ]
        .concat();
        let written = self
            .file
            .lock()
            .map_err(|_| io::Error::other("a writer failed"))
            .and_then(|mut file| write_at_end(&mut file, &bytes));
        written.map_err(Error::io(&self.path))
    }
}

/// The file is not opened for appending, since Windows cannot then cut it.
fn write_at_end(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::End(0))?;
    file.write_all(bytes)
}

/// The next entry and its length, unless it is cut short or damaged.
fn read_entry(reader: &mut impl Read) -> Option<(Entry, u64)> {
    let (mut length, mut checksum, mut body) = ([0; 4], [0; 8], Vec::new());
    reader
        .read_exact(&mut length)
        .and_then(|()| reader.read_exact(&mut checksum))
        .ok()?;
    reader
        .take(u32::from_le_bytes(length).into())
        .read_to_end(&mut body)
        .ok()?;
    (xxh3_64(&body).to_le_bytes() == checksum)
        .then(|| Some((codec::decode(&body)?, 12 + body.len() as u64)))?
}
