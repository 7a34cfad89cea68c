//! Operands as the command line lists them: `a[3][3] ntt, s[3] i8 within 2`.

use cyclotomic_mul_base::spec::within;

use super::read::{Misread, Place, names};
use super::tokens::{Token, tokens};
use super::tree::{Extent, Operand};
use crate::program::lane::{Form, Word};

/// The word of an integer type of Rust, and whether its size is the same everywhere.
pub fn word(name: &str) -> Option<(Word, bool)> {
    let form = [('i', Form::Signed), ('u', Form::Unsigned)]
        .into_iter()
        .find(|own| name.starts_with(own.0))?
        .1;
    let bits = ["8", "16", "32", "64", "128"].into_iter().find(|&bits| bits == &name[1..]);
    let bits = bits.and_then(|bits| bits.parse().ok());
    (bits.is_some() || &name[1..] == "size")
        .then(|| (Word { bits: bits.unwrap_or(64), form }, bits.is_some()))
}

fn operand(text: &str, list: &[Token], usual: (Word, bool)) -> Result<Operand, Misread> {
    let refuse =
        |at: &Token, message: String| Err(Misread { place: Place::Text(at.bytes()), message });
    let number = |at: &Token| at.number().and_then(|value| u64::try_from(value).ok());
    let (name, mut rest) = (&list[0], &list[1..]);
    if !name.is_name() {
        return refuse(
            name,
            format!("expected an operand's name, not `{}`", name.text.escape_debug()),
        );
    }
    let (mut own, mut lengths, mut said) =
        (Operand::new(name.text, Extent::Element, usual), Vec::new(), Vec::new());
    while let Some(first) = rest.first() {
        let texts = Vec::from_iter(rest.iter().map(|token| token.text.to_lowercase()));
        let texts = Vec::from_iter(texts.iter().map(String::as_str));
        let (what, taken) = match texts[..] {
            ["[", _, "]", ..] if lengths.len() < 2 && number(&rest[1]).is_some() => {
                lengths.extend(number(&rest[1]).and_then(|length| usize::try_from(length).ok()));
                (None, 3)
            }
            ["[", ..] => {
                return refuse(
                    first,
                    "a vector is written `a[3]`, and a matrix `a[2][3]`".to_owned(),
                );
            }
            ["within", ..] => {
                let ends = |own: &&str| {
                    ["within", "ntt", "prepared", ":"].contains(own) || word(own).is_some()
                };
                let taken = 1 + texts[1..].iter().take_while(|own| !ends(own)).count();
                let size = text[first.bytes().end..rest[taken - 1].bytes().end]
                    .trim_start_matches([' ', '=']);
                own.within =
                    Some(within(size).map_err(|message| Misread {
                        place: Place::Text(first.bytes()),
                        message,
                    })?);
                (Some("range"), taken)
            }
            ["ntt" | "prepared" | ":", ..] => (None, 1),
            [ty, ..] if word(ty).is_some() => {
                (own.word, own.direct) = word(ty).unwrap_or(usual);
                (Some("type"), 1)
            }
            _ => {
                let message = format!(
                    "after `{}` comes an integer type, `within` and a size, `ntt`, `prepared` or a comma, not `{}`",
                    name.text,
                    first.text.escape_debug()
                );
                return refuse(first, message);
            }
        };
        if let Some(what) = what.filter(|what| said.contains(what)) {
            return refuse(first, format!("`{}` is given a {what} twice", name.text));
        }
        said.extend(what);
        (own.ntt, own.prepared) =
            (own.ntt || texts[0] == "ntt", own.prepared || texts[0] == "prepared");
        rest = &rest[taken..];
    }
    own.extent = match lengths[..] {
        [length] => Extent::Vector(length),
        [rows, columns] => Extent::Matrix(rows, columns),
        _ => Extent::Element,
    };
    Ok(own)
}

/// The operands in a list, and then the others that an expression uses. A refusal points into the list.
pub fn listed(list: &str, expression: &str, usual: (Word, bool)) -> Result<Vec<Operand>, Misread> {
    let all = tokens(list);
    let items =
        all.split(|token| [",", ";", ""].contains(&token.text)).filter(|item| !item.is_empty());
    let mut operands =
        items.map(|item| operand(list, item, usual)).collect::<Result<Vec<_>, _>>()?;
    for name in names(expression) {
        if operands.iter().all(|own| own.name != name) {
            operands.push(Operand::new(name, Extent::Element, usual));
        }
    }
    Ok(operands)
}
