//! What rustc's arguments tell of the user's crate: its name for the runtime, and its target.
//!
//! A function needs the runtime only to be fast, so it must also build where that crate is renamed
//! or only re-exported, and no `crate` option says so. The macro runs within rustc, whose
//! arguments list the dependencies.

use std::path::Path;

const USUAL: &str = "cyclotomic_mul";

fn arguments() -> Vec<String> {
    expanded(std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()))
}

/// Replaces each `@file` by its lines, as rustc does. One that cannot be read stays.
fn expanded(arguments: impl Iterator<Item = String>) -> Vec<String> {
    let lines = |argument: String| match argument.strip_prefix('@').map(std::fs::read_to_string) {
        Some(Ok(text)) => text.lines().map(str::to_owned).collect(),
        Some(Err(_)) | None => vec![argument],
    };
    arguments.flat_map(lines).collect()
}

/// Whether some arguments are in a file that was not read.
fn are_partial(arguments: &[String]) -> bool {
    arguments.iter().any(|argument| argument.starts_with('@'))
}

/// The values of a flag, whether they follow it or are joined to it by `=`.
fn values<'a>(arguments: &'a [String], flag: &'a str) -> impl Iterator<Item = &'a str> {
    let apart = arguments.windows(2).filter(move |pair| pair[0] == flag).map(|pair| &*pair[1]);
    apart.chain(arguments.iter().filter_map(move |own| own.strip_prefix(flag)?.strip_prefix('=')))
}

/// The start of the target's triple, unless a file hides it or the caller is not rustc.
fn target(arguments: &[String]) -> Option<&str> {
    let plain =
        arguments.iter().any(|argument| argument == "--crate-name") && !are_partial(arguments);
    let host = plain.then_some(std::env::consts::ARCH);
    values(arguments, "--target").next().or(host).filter(|triple| !triple.contains(['.', '/']))
}

/// What the user's crate is built for, if that can be told.
pub(crate) fn triple() -> Option<String> {
    target(&arguments()).map(str::to_owned)
}

/// The runtime's name among rustc's arguments, unless they list dependencies and it is none of them.
fn name(arguments: &[String]) -> Option<&str> {
    let dependencies: Vec<(&str, &str)> = values(arguments, "--extern")
        .map(|value| value.split_once('=').unwrap_or((value, "")))
        .map(|(name, file)| (name.rsplit(':').next().unwrap_or(name), file))
        .collect();
    let unlisted = dependencies.is_empty() && !are_partial(arguments);
    if unlisted || dependencies.iter().any(|&(name, _)| name == USUAL) {
        return Some(USUAL);
    }
    let is_runtime = |file: &str| {
        let stem = Path::new(file).file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
        stem.split('-').next() == Some("libcyclotomic_mul")
    };
    dependencies.into_iter().find(|&(_, file)| is_runtime(file)).map(|(name, _)| name)
}

/// The runtime's path for an item whose `crate` option has this value, or its default.
pub(crate) fn runtime(option: &syn::Path) -> Option<syn::Path> {
    if option.segments.len() > 1
        || option.leading_colon.is_none()
        || option.segments[0].ident != USUAL
    {
        return Some(option.clone());
    }
    match name(&arguments())? {
        USUAL => Some(option.clone()),
        other => syn::parse_str(&format!("::{other}")).ok(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_target_is_never_guessed() {
        for (line, expected) in [
            ("rustc --crate-name a", Some(std::env::consts::ARCH)),
            ("rustc --crate-name a --target aarch64-apple-ios", Some("aarch64-apple-ios")),
            ("rustc --target=wasm32-wasip1", Some("wasm32-wasip1")),
            ("rustc --crate-name a --target /boards/mine.json", None),
            ("rustc --crate-name a @more", None),
            ("rust-analyzer-proc-macro-srv", None),
        ] {
            let arguments = Vec::from_iter(line.split(' ').map(str::to_owned));
            assert_eq!(super::target(&arguments), expected, "{line}");
        }
    }

    #[test]
    fn the_runtime_is_found_under_any_name() {
        for (line, expected) in [
            ("rust-analyzer-proc-macro-srv", Some("cyclotomic_mul")),
            ("rustc --extern cyclotomic_mul=deps/libfacade-1.rlib", Some("cyclotomic_mul")),
            ("rustc --extern a=liba.rlib --extern cm=deps/libcyclotomic_mul-0f.rmeta", Some("cm")),
            ("rustc --extern=priv:cm=libcyclotomic_mul.rlib", Some("cm")),
            ("rustc --extern facade=libcyclotomic_mul_macros-1.so", None),
            ("rustc @unread", None),
        ] {
            let arguments = Vec::from_iter(line.split(' ').map(str::to_owned));
            assert_eq!(super::name(&arguments), expected, "{line}");
        }
    }
}
