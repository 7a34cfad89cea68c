//! A reader of circuits in JSON, format 1.

use serde_json::Value;

/// The outputs modulo a small `q`, for the coordinates of a and then those of b.
pub fn evaluate(circuit: &Value, inputs: &[u64], q: i64) -> Vec<u64> {
    let mut wires = Vec::from_iter(inputs.iter().map(|&x| x as i64));
    for op in circuit["ops"].as_array().unwrap() {
        let wire = |k: usize| wires[op[k].as_u64().unwrap() as usize];
        let value = match op[0].as_str().unwrap() {
            "mul" => wire(1) * wire(2),
            "add" => wire(1) + wire(2),
            "sub" => wire(1) - wire(2),
            "neg" => -wire(1),
            "dbl" => 2 * wire(1),
            "scale" => wire(1) * op[2].as_str().unwrap().parse::<i64>().unwrap(),
            other => panic!("format 1 has no `{other}`"),
        };
        wires.push(value.rem_euclid(q));
    }
    let outputs = circuit["outputs"].as_array().unwrap().iter();
    outputs.map(|wire| wire.as_u64().map_or(0, |wire| wires[wire as usize] as u64)).collect()
}
