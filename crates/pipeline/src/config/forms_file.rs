//! A sweep's `forms_file`, which is read as a stream whenever it is needed.

use super::Remarks;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;
use thue_mahler_ingest::decode_lines;
use thue_mahler_syntax::{Columns, Draft, List, Problem};
use xxhash_rust::xxh3::Xxh3;

#[derive(Debug)]
pub(crate) struct FormsFile {
    path: PathBuf,
    columns: Option<Columns>,
    /// The number of its problems.
    pub(crate) count: u64,
    /// A hash of its bytes, its columns and the revision by which they are read.
    pub(crate) fingerprint: u128,
}

impl FormsFile {
    /// Reads the whole file, and passes each of its problems to `check`.
    pub(super) fn open(
        path: PathBuf,
        columns: Option<(Columns, &str)>,
        check: impl Fn(Draft) -> Result<Option<Problem>, String>,
        remarks: &mut Remarks,
    ) -> Result<FormsFile, String> {
        let name = path.display().to_string();
        let unreadable = |error: io::Error| format!("cannot read {name}: {error}");
        let fingerprint = fingerprint(
            File::open(&path).map_err(unreadable)?,
            columns.as_ref().map_or("", |named| named.1),
        );
        let mut file = FormsFile {
            fingerprint: fingerprint.map_err(unreadable)?,
            path,
            columns: columns.map(|named| named.0),
            count: 0,
        };
        let mut list = file.list().map_err(unreadable)?;
        for entry in &mut list {
            let entry = entry.map_err(unreadable)?;
            let problem = entry.draft().and_then(&check).map_err(|cause| {
                format!(
                    "in {name}, {}: {}",
                    entry.place(),
                    cause.replace("--columns", "columns =")
                )
            })?;
            remarks.consider(problem, || format!("{name}, {}", entry.place()));
            file.count += 1;
        }
        file.fingerprint ^= u128::from(list.revision());
        remarks.warnings.extend(
            list.take_warnings()
                .into_iter()
                .map(|warning| format!("{name}, {}", warning.replace("--columns", "columns ="))),
        );
        if file.count == 0 {
            return Err(format!("{name} holds no form"));
        }
        Ok(file)
    }

    fn list(&self) -> io::Result<List<impl Iterator<Item = io::Result<String>> + Send + use<>>> {
        Ok(List::new(
            decode_lines(File::open(&self.path)?)?,
            self.columns.clone(),
        ))
    }

    /// Exactly as many results as the file had problems when it was opened.
    pub(crate) fn drafts(&self) -> impl Iterator<Item = Result<Draft, String>> + Send {
        let mut list = self.list().ok();
        (0..self.count).map(move |_| match list.as_mut().and_then(Iterator::next) {
            Some(Ok(entry)) => entry.draft(),
            _ => Err("the file of forms has changed during the run".into()),
        })
    }
}

fn fingerprint(mut file: File, columns: &str) -> io::Result<u128> {
    let (mut hasher, mut buffer) = (Xxh3::new(), vec![0; 1 << 16]);
    hasher.update(columns.as_bytes());
    while let length @ 1.. = file.read(&mut buffer)? {
        hasher.update(&buffer[..length]);
    }
    Ok(hasher.digest128())
}
