//! The architectures, as Rust names them.

use cyclotomic_mul_vector::{Architecture, TARGETS, Target};

/// The attribute under which the runtime has a target's lanes.
pub(super) fn cfg(target: &Target) -> String {
    let condition = match target.architecture {
        Some(Architecture::X86_64) => r#"target_arch = "x86_64", target_feature = "sse2""#,
        Some(Architecture::AArch64) => {
            r#"target_arch = "aarch64", target_feature = "neon", target_endian = "little""#
        }
        Some(Architecture::Wasm32) => r#"target_arch = "wasm32", target_feature = "simd128""#,
        None => "",
    };
    format!("#[cfg(all({condition}))]")
}

/// The targets that a build for a triple can use. With no triple, all of them.
pub(super) fn targets(triple: Option<&str>) -> Vec<&'static Target> {
    let prefixes = |architecture: Architecture| match architecture {
        Architecture::X86_64 => &["x86_64"][..],
        Architecture::AArch64 => &["aarch64", "arm64"],
        Architecture::Wasm32 => &["wasm32"],
    };
    let serves = |target: &&Target| {
        target.architecture.zip(triple).is_none_or(|(architecture, triple)| {
            prefixes(architecture).iter().any(|prefix| triple.starts_with(prefix))
        })
    };
    TARGETS.iter().filter(serves).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_triple_keeps_only_its_own_targets() {
        for (triple, expected) in [
            (None, "AVX-512 AVX2 NEON simd128 portable"),
            (Some("x86_64"), "AVX-512 AVX2 portable"),
            (Some("aarch64-apple-darwin"), "NEON portable"),
            (Some("arm64ec-pc-windows-msvc"), "NEON portable"),
            (Some("wasm32v1-none"), "simd128 portable"),
            (Some("thumbv7em-none-eabi"), "portable"),
        ] {
            let names = Vec::from_iter(super::targets(triple).iter().map(|target| target.name));
            assert_eq!(names.join(" "), expected);
        }
    }
}
