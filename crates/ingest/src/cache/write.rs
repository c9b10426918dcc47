//! Writing the cache. Readers see the old file or the new one, never a mixture.

use super::layout::{
    BlockEntry, Header, MAGIC, PAGE, Preamble, PrimeSetEntry, Section, SourceEntry, VERSION,
};
use super::pages::checksum;
use crate::blocks::Block;
use crate::manifest::BLOCK;
use crate::prime_set::PrimeSetData;
use crate::{Curve, Error, codec, index};
use rayon::prelude::*;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use xxhash_rust::xxh3::xxh3_64;
use zerocopy::IntoBytes;

/// What a cache is made from.
pub(crate) struct Contents {
    pub(crate) blocks: Vec<Block>,
    pub(crate) prime_sets: Vec<PrimeSetData>,
    pub(crate) sources: Vec<SourceEntry>,
}

#[derive(Default)]
struct Body<'a> {
    sections: Vec<&'a [u8]>,
    pages: usize,
}

impl<'a> Body<'a> {
    fn add(&mut self, bytes: &'a [u8]) -> Section {
        let section = Section { start: (self.pages * PAGE) as u64, length: bytes.len() as u64 };
        self.sections.push(bytes);
        self.pages += bytes.len().div_ceil(PAGE);
        section
    }

    fn checksums(&self) -> Vec<[u8; 8]> {
        let pages: Vec<&[u8]> = self.sections.iter().flat_map(|section| section.chunks(PAGE)).collect();
        let of_page = |(number, page): (usize, &[u8])| match page.len() {
            PAGE => checksum(page, number),
            short => checksum(&[page, padding(short)].concat(), number),
        };
        pages.into_par_iter().enumerate().map(of_page).map(u64::to_le_bytes).collect()
    }
}

fn padding(length: usize) -> &'static [u8] {
    &[0; PAGE][..length.next_multiple_of(PAGE) - length]
}

/// Indexes the contents, and puts them in place of the file at `path`.
pub(crate) fn write(path: &Path, contents: Contents) -> Result<(), Error> {
    let mut curves: Vec<Curve> =
        Vec::with_capacity(contents.blocks.iter().map(|block| block.curves.len()).sum());
    let mut blocks = Vec::new();
    for block in contents.blocks {
        let (fingerprint, checked) = (xxh3_64(block.curves.as_bytes()), block.matches_manifest());
        blocks.push(BlockEntry { number: block.number, summary: block.summary, fingerprint, checked });
        curves.extend(block.curves);
    }
    let checked: Vec<bool> = (0..crate::CREMONA_LIMIT / BLOCK)
        .map(|number| blocks.iter().any(|block| block.number == number && block.checked))
        .collect();
    let index = index::build(&curves, |conductor| checked.get((conductor / BLOCK) as usize) == Some(&true));
    let sources = codec::encode(&contents.sources);

    let mut body = Body::default();
    let prime_sets = contents.prime_sets.iter().map(|data| PrimeSetEntry {
        name: data.table.name.clone(),
        primes: data.table.primes.clone(),
        assumes_grh: data.table.assumes_grh,
        count: data.table.count,
        fingerprint: xxh3_64(&data.fractions),
        keys: body.add(&data.keys),
        fractions: body.add(&data.fractions),
    });
    let header = codec::encode(&Header {
        blocks,
        prime_sets: prime_sets.collect(),
        curves: body.add(curves.as_bytes()),
        classes: body.add(index.classes.as_bytes()),
        keys: body.add(index.keys.as_bytes()),
        representatives: body.add(index.representatives.as_bytes()),
        sources: body.add(&sources),
        pages: body.pages as u32,
    });
    let preamble = Preamble {
        magic: MAGIC,
        version: VERSION.into(),
        header_length: (header.len() as u32).into(),
        header_checksum: xxh3_64(&header).into(),
    };
    let front = [preamble.as_bytes(), &header, body.checksums().as_bytes()].concat();
    replace_file(path, |file| {
        [&front[..]].iter().chain(&body.sections).try_for_each(|bytes| {
            file.write_all(bytes)?;
            file.write_all(padding(bytes.len()))
        })
    })
}

/// Fills a file beside `path`, and renames it. The caller holds the folder's lock, so the name
/// can be fixed, and what a killed process leaves is overwritten next time.
pub(crate) fn replace_file(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
    let draft = path.with_file_name(".unfinished");
    let written = File::create(&draft).and_then(|mut file| fill(&mut file).and_then(|()| file.sync_data()));
    written.and_then(|()| fs::rename(&draft, path)).map_err(|error| {
        let _ = fs::remove_file(&draft);
        Error::io("write", path)(error)
    })
}
