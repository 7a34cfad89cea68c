//! The fields and rings of standards, by name.

use super::request::Spec;
use super::values::{normalize, suggestion};
use crate::Error;
use crate::remedy::Remedy;

/// Each preset's names, its source, and the options that it stands for.
#[rustfmt::skip]
pub const PRESETS: &[(&[&str], &str, &str)] = &[
    (&["k-163", "b-163"], "FIPS 186", "basis=gnb m=163 type=4 q=2"),
    (&["k-233", "b-233"], "FIPS 186", "basis=gnb m=233 type=2 q=2"),
    (&["k-283", "b-283"], "FIPS 186", "basis=gnb m=283 type=6 q=2"),
    (&["k-409", "b-409"], "FIPS 186", "basis=gnb m=409 type=4 q=2"),
    (&["k-571", "b-571"], "FIPS 186", "basis=gnb m=571 type=10 q=2"),
    (&["k-163-poly", "b-163-poly", "sect163k1", "sect163r1", "sect163r2"], "FIPS 186, SEC 2", "basis=poly modulus=163,7,6,3,0 q=2"),
    (&["k-233-poly", "b-233-poly", "sect233k1", "sect233r1"], "FIPS 186, SEC 2", "basis=poly modulus=233,74,0 q=2"),
    (&["k-283-poly", "b-283-poly", "sect283k1", "sect283r1"], "FIPS 186, SEC 2", "basis=poly modulus=283,12,7,5,0 q=2"),
    (&["k-409-poly", "b-409-poly", "sect409k1", "sect409r1"], "FIPS 186, SEC 2", "basis=poly modulus=409,87,0 q=2"),
    (&["k-571-poly", "b-571-poly", "sect571k1", "sect571r1"], "FIPS 186, SEC 2", "basis=poly modulus=571,10,5,2,0 q=2"),
    (&["sect113r1", "sect113r2"], "SEC 2", "basis=poly modulus=113,9,0 q=2"),
    (&["sect131r1", "sect131r2"], "SEC 2", "basis=poly modulus=131,8,3,2,0 q=2"),
    (&["sect193r1", "sect193r2"], "SEC 2", "basis=poly modulus=193,15,0 q=2"),
    (&["sect239k1"], "SEC 2", "basis=poly modulus=239,158,0 q=2"),
    (&["dstu4145-163", "dstu-163", "m163pb"], "DSTU 4145", "basis=poly modulus=163,7,6,3,0 q=2"),
    (&["dstu4145-167", "dstu-167", "m167pb"], "DSTU 4145", "basis=poly modulus=167,6,0 q=2"),
    (&["dstu4145-173", "dstu-173", "m173pb"], "DSTU 4145", "basis=poly modulus=173,10,2,1,0 q=2"),
    (&["dstu4145-179", "dstu-179", "m179pb"], "DSTU 4145", "basis=poly modulus=179,4,2,1,0 q=2"),
    (&["dstu4145-191", "dstu-191", "m191pb"], "DSTU 4145", "basis=poly modulus=191,9,0 q=2"),
    (&["dstu4145-233", "dstu-233", "m233pb"], "DSTU 4145", "basis=poly modulus=233,9,4,1,0 q=2"),
    (&["dstu4145-257", "dstu-257", "m257pb"], "DSTU 4145", "basis=poly modulus=257,12,0 q=2"),
    (&["dstu4145-307", "dstu-307", "m307pb"], "DSTU 4145", "basis=poly modulus=307,8,4,2,0 q=2"),
    (&["dstu4145-367", "dstu-367", "m367pb"], "DSTU 4145", "basis=poly modulus=367,21,0 q=2"),
    (&["dstu4145-431", "dstu-431", "m431pb"], "DSTU 4145", "basis=poly modulus=431,5,3,1,0 q=2"),
    (&["dstu4145-173-onb", "dstu-173-onb", "m173onb"], "DSTU 4145", "basis=onb2 m=173 q=2"),
    (&["dstu4145-179-onb", "dstu-179-onb", "m179onb"], "DSTU 4145", "basis=onb2 m=179 q=2"),
    (&["dstu4145-191-onb", "dstu-191-onb", "m191onb"], "DSTU 4145", "basis=onb2 m=191 q=2"),
    (&["dstu4145-233-onb", "dstu-233-onb", "m233onb"], "DSTU 4145", "basis=onb2 m=233 q=2"),
    (&["dstu4145-431-onb", "dstu-431-onb", "m431onb"], "DSTU 4145", "basis=onb2 m=431 q=2"),
    (&["c2onb191v4", "c2onb191v5"], "X9.62", "basis=onb2 m=191 q=2"),
    (&["c2onb239v4", "c2onb239v5"], "X9.62", "basis=onb2 m=239 q=2"),
    (&["c2pnb163v1", "c2pnb163v2", "c2pnb163v3"], "X9.62", "basis=poly modulus=163,8,2,1,0 q=2"),
    (&["c2pnb176w1", "c2pnb176v1"], "X9.62", "basis=poly modulus=176,43,2,1,0 q=2"),
    (&["c2tnb191v1", "c2tnb191v2", "c2tnb191v3"], "X9.62", "basis=poly modulus=191,9,0 q=2"),
    (&["c2pnb208w1"], "X9.62", "basis=poly modulus=208,83,2,1,0 q=2"),
    (&["c2tnb239v1", "c2tnb239v2", "c2tnb239v3"], "X9.62", "basis=poly modulus=239,36,0 q=2"),
    (&["c2pnb272w1"], "X9.62", "basis=poly modulus=272,56,3,1,0 q=2"),
    (&["c2pnb304w1"], "X9.62", "basis=poly modulus=304,11,2,1,0 q=2"),
    (&["c2tnb359v1"], "X9.62", "basis=poly modulus=359,68,0 q=2"),
    (&["c2pnb368w1"], "X9.62", "basis=poly modulus=368,85,2,1,0 q=2"),
    (&["c2tnb431r1"], "X9.62", "basis=poly modulus=431,120,0 q=2"),
    (&["aes"], "FIPS 197", "basis=poly modulus=8,4,3,1,0 q=2"),
    (&["ghash"], "SP 800-38D, not its bit order", "basis=poly modulus=128,7,2,1,0 q=2"),
    (&["gcm"], "SP 800-38D", "basis=poly modulus=128,7,2,1,0 q=2 bit_order=msb"),
    (&["polyval"], "RFC 8452", "basis=poly modulus=128,127,126,121,0 q=2 byte_order=little"),
    (&["hqc-128", "hqc-1"], "HQC", "basis=ring n=17669 q=2"),
    (&["hqc-192", "hqc-3"], "HQC", "basis=ring n=35851 q=2"),
    (&["hqc-256", "hqc-5"], "HQC", "basis=ring n=57637 q=2"),
    (&["bike-1", "bike-l1"], "BIKE", "basis=ring n=12323 q=2"),
    (&["bike-3", "bike-l3"], "BIKE", "basis=ring n=24659 q=2"),
    (&["bike-5", "bike-l5"], "BIKE", "basis=ring n=40973 q=2"),
    (&["ntru-hps-2048-509"], "NTRU", "basis=ring n=509 bits=11"),
    (&["ntru-hps-2048-677"], "NTRU", "basis=ring n=677 bits=11"),
    (&["ntru-hps-4096-821"], "NTRU", "basis=ring n=821 bits=12"),
    (&["ntru-hrss-701"], "NTRU", "basis=ring n=701 bits=13"),
    (&["ml-kem", "ml-kem-512", "ml-kem-768", "ml-kem-1024", "kyber", "kyber512", "kyber768", "kyber1024"],
        "FIPS 203", "basis=power n=512 q=3329"),
    (&["ml-dsa", "ml-dsa-44", "ml-dsa-65", "ml-dsa-87", "dilithium", "dilithium2", "dilithium3", "dilithium5"],
        "FIPS 204", "basis=power n=512 q=8380417"),
    (&["falcon-512", "falcon-padded-512", "fn-dsa-512"], "Falcon", "basis=power n=1024 q=12289"),
    (&["falcon-1024", "falcon-padded-1024", "fn-dsa-1024"], "Falcon", "basis=power n=2048 q=12289"),
    (&["saber", "lightsaber", "firesaber"], "Saber", "basis=power n=512 bits=13"),
    (&["sntrup653", "ntrulpr653"], "NTRU Prime", "basis=poly modulus=x^653-x-1 q=4621"),
    (&["sntrup761", "ntrulpr761"], "NTRU Prime", "basis=poly modulus=x^761-x-1 q=4591"),
    (&["sntrup857", "ntrulpr857"], "NTRU Prime", "basis=poly modulus=x^857-x-1 q=5167"),
    (&["sntrup953", "ntrulpr953"], "NTRU Prime", "basis=poly modulus=x^953-x-1 q=6343"),
    (&["sntrup1013", "ntrulpr1013"], "NTRU Prime", "basis=poly modulus=x^1013-x-1 q=7177"),
    (&["sntrup1277", "ntrulpr1277"], "NTRU Prime", "basis=poly modulus=x^1277-x-1 q=7879"),
    (&["babybear-4"], "Plonky3", "basis=poly modulus=x^4-11 q=2013265921"),
    (&["koalabear-4"], "Plonky3", "basis=poly modulus=x^4-3 q=2130706433"),
    (&["goldilocks-2"], "Plonky3", "basis=poly modulus=x^2-7 q=18446744069414584321"),
];

/// Sets the options of a preset.
pub(super) fn apply(spec: &mut Spec, name: &str) -> Result<(), Error> {
    let Some((.., options)) = PRESETS
        .iter()
        .find(|(names, ..)| names.iter().any(|known| normalize(known) == normalize(name)))
    else {
        let hint = suggestion(name, PRESETS.iter().flat_map(|(names, ..)| names.iter().copied()));
        let cause = format!("no such preset; {hint}`cyclotomic-mul list` shows them all");
        return Err(Error::request("preset", cause));
    };
    let preset = Spec::parse(options)?;
    for (option, value) in preset.given() {
        let known = spec.given().find(|(name, _)| *name == option);
        match known {
            Some((_, other)) if other != value => {
                let own = Remedy::reading("for the preset").drop(&[option]);
                return Err(
                    Error::request("preset", format!("it sets `{option} = {value}`")).offer([own])
                );
            }
            Some(_) => {}
            None => spec.set(option, &value)?,
        }
    }
    Ok(())
}

/// Whether a request's bit and byte order are those of the standard that has its modulus. Every
/// output names that order, so one that has no bits or bytes may take the request.
pub(super) fn fixes_the_order(spec: &Spec) -> bool {
    let key = |spec: &Spec| (spec.modulus.clone(), spec.q, spec.bit_order, spec.byte_order);
    let ordered = PRESETS.iter().filter(|(.., options)| options.contains("_order"));
    ordered.filter_map(|(.., options)| Spec::parse(options).ok()).any(|it| key(&it) == key(spec))
}
