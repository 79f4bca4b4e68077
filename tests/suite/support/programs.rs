//! The ten example programs and their expected results.

pub struct Program {
    pub name: String,
    pub path: String,
    pub source: String,
    pub peer_leaves: u64,
    pub small: Case,
    pub large: Case,
}

pub struct Case {
    pub args: Vec<u64>,
    pub result: u64,
}

pub fn all() -> Vec<Program> {
    let folder = "ski-runtime/examples/programs";
    let read = |path: &str| std::fs::read_to_string(super::root().join(path)).unwrap();
    let case = |args: &str, result: &str| Case {
        args: args.split(' ').map(|arg| arg.parse().unwrap()).collect(),
        result: result.parse().unwrap(),
    };
    let program = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        let path = format!("{folder}/{}", cells[0]);
        let (small, large) = (case(cells[2], cells[3]), case(cells[4], cells[5]));
        Program {
            name: cells[0].into(),
            source: read(&path),
            path,
            peer_leaves: cells[1].parse().unwrap(),
            small,
            large,
        }
    };
    let programs: Vec<_> = read(&format!("{folder}/expected.tsv")).lines().skip(1).map(program).collect();
    assert_eq!(programs.len(), 10);
    programs
}
