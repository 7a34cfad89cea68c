//! Writing results so that a failure loses nothing.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Prints the text. A reader that has left is no error.
pub(crate) fn print(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// The one spelling of a file's path, though the file may not exist yet.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let in_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(&path).ok().or_else(in_folder).unwrap_or(path)
}

/// The text in a new file beside `path`, unless that is a device or a pipe, which must be written to.
fn stage(path: &Path, text: &str) -> io::Result<Option<NamedTempFile>> {
    let existing = fs::metadata(path).ok();
    match existing.as_ref().map(fs::Metadata::file_type) {
        Some(kind) if kind.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(kind) if !kind.is_file() => return Ok(None),
        _ => {}
    }
    let folder = resolved(path).with_file_name("");
    // `File::create_new` gives the usual permissions, where a temporary file's would be private.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(Some(file))
}

/// Replaces each file in one step, and none until all are written.
pub(crate) fn replace<'a>(files: &[(&'a Path, &str)]) -> Result<(), (&'a Path, io::Error)> {
    let staged = files.iter().map(|&(path, text)| stage(path, text).map_err(|error| (path, error)));
    for (&(path, text), file) in files.iter().zip(staged.collect::<Result<Vec<_>, _>>()?) {
        let written = match file {
            Some(file) => file.persist(resolved(path)).map(drop).map_err(|error| error.error),
            None => fs::write(path, text),
        };
        written.map_err(|error| (path, error))?;
    }
    Ok(())
}
