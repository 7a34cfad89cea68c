//! A program's arrays of constants and its scratch space.

use cyclotomic_mul_vector::{Buffer, Role};

use super::names::number;

/// Past this many entries a table is a string of bytes, where the runtime is there to read one.
const LISTED: usize = 64;

const WIDTH: usize = 80;

fn listed(entries: &[i128], buffer: &Buffer) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for entry in entries.iter().map(|&entry| number(entry, buffer.word)) {
        match rows.last_mut() {
            Some(row) if row.len() + entry.len() < WIDTH => *row += &format!(" {entry},"),
            _ => rows.push(format!("    {entry},")),
        }
    }
    rows
}

/// The tables that are strings of bytes. Each is a constant of its own, so that it need not be text.
#[derive(Default)]
pub(super) struct Strings(pub(super) Vec<Vec<u8>>);

impl Strings {
    pub(super) fn name(k: usize) -> String {
        format!("BYTES{k}")
    }

    fn add(&mut self, entries: &[i128], buffer: &Buffer) -> String {
        let size = buffer.word.bits as usize / 8;
        let (mut bytes, mut k) = (vec![0; entries.len() * size], 0);
        let all = &mut *bytes;
        // A plain counter, because the macro runs this unoptimised on megabytes.
        while k < all.len() {
            all[k] = (entries[k / size] >> (k % size * 8)) as u8;
            k += 1;
        }
        let known = self.0.iter().position(|known| *known == bytes).unwrap_or(self.0.len());
        self.0.extend((known == self.0.len()).then_some(bytes));
        Self::name(known)
    }

    /// Their definitions for a file. Each row ends in a backslash, which hides the break.
    #[cfg(feature = "files")]
    pub(super) fn text(&self) -> impl Iterator<Item = String> {
        let row = |row: &[u8]| {
            let digit = |nibble: u8| char::from_digit(nibble.into(), 16).unwrap_or('0');
            let escapes =
                row.iter().flat_map(|byte| ['\\', 'x', digit(byte >> 4), digit(byte & 15)]);
            format!("    {}\\\n", String::from_iter(escapes))
        };
        let one = move |(k, bytes): (usize, &Vec<u8>)| {
            let rows: String = bytes.chunks(WIDTH / 4).map(row).collect();
            format!("const {}: &[u8; {}] = b\"\\\n{rows}\";", Self::name(k), bytes.len())
        };
        self.0.iter().enumerate().map(one)
    }
}

/// How much of the runtime a program may use.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Runtime {
    None,
    Portable,
    Registers,
}

/// The statements that give an array its name, unless it is a parameter or a part of one.
pub(super) fn declaration(
    buffer: &Buffer,
    name: &str,
    runtime: Runtime,
    strings: &mut Strings,
) -> Vec<String> {
    let lanes = runtime > Runtime::None;
    let (ty, length, constant) = (buffer.word, buffer.length, name.to_uppercase());
    let array = format!("[{ty}; {length}]");
    let zeros = format!("[{}_{ty}; {length}]", number(0, buffer.word));
    match &buffer.role {
        Role::Value | Role::Scratch if runtime == Runtime::Registers => vec![
            format!("let mut {name} = ::core::mem::MaybeUninit::uninit();"),
            format!("let {name}: &mut {array} = lanes::unspecified(&mut {name});"),
        ],
        // Without `const`, a debug build would have the array twice.
        Role::Value | Role::Scratch | Role::Zeros if lanes => {
            vec![
                format!("let mut {name} = const {{ lanes::Aligned({zeros}) }};"),
                format!("let {name} = &mut {name}.0;"),
            ]
        }
        Role::Value | Role::Scratch | Role::Zeros => vec![format!("let mut {name} = {zeros};")],
        Role::Table(entries) if lanes => {
            let value = match length {
                ..=LISTED => {
                    format!("lanes::Aligned([\n{}\n])", listed(entries, buffer).join("\n"))
                }
                _ => format!("lanes::table({})", strings.add(entries, buffer)),
            };
            vec![
                format!("static {constant}: lanes::Aligned<{array}> = {value};"),
                format!("let {name} = &{constant}.0;"),
            ]
        }
        Role::Table(entries) => {
            let rows = listed(entries, buffer).join("\n");
            vec![
                format!("static {constant}: {array} = [\n{rows}\n];"),
                format!("let {name} = &{constant};"),
            ]
        }
        Role::Operand | Role::Result | Role::Sum | Role::Share(_) => Vec::new(),
    }
}
