//! `cyclotome shards`.

use crate::{Shell, bytes, repository};

const HEADER: usize = 56;
const RECORD: usize = 65536 + 8;

type Change<'a> = &'a dyn Fn(&mut Vec<u8>);

/// It has `file`, of three stripes, in 3+2 shards in the folder `s`.
fn with_shards() -> Shell {
    let shell = Shell::new();
    shell.write("file", bytes(450_001));
    shell.run("cyclotome shards split file -k 3 -r 2 -o s");
    shell
}

fn edit(shell: &Shell, name: &str, change: impl FnOnce(&mut Vec<u8>)) {
    let mut contents = shell.read(name);
    change(&mut contents);
    shell.write(name, contents);
}

/// The messages of a join that gives the file back.
#[track_caller]
fn joins(shell: &Shell, shards: &str) -> String {
    shell.run(&format!("rm -f copy; cyclotome shards join {shards} -o copy; cmp file copy")).err
}

#[test]
fn files_of_any_length_come_back_from_any_k_shards_under_any_names() {
    let shell = Shell::new();
    for len in [0, 1, 7, 196_607, 196_608, 196_609] {
        shell.write("file", bytes(len));
        shell.run("cyclotome shards split file -k 3 -r 2 -o s; cp s/file.004 'one more'");
        assert!(joins(&shell, "s/*").ends_with("all 3+2 shards are good\n"));
        assert!(joins(&shell, "'one more' s/file.001 s/file.003").ends_with("bad: 0, 2\n"));
    }
    shell.run("cyclotome shards join s/*[024] -o - | cmp - file");
    shell.run("cyclotome shards join <(cat s/*3) - s/*1 -o copy < s/*4; cmp copy file");
}

#[test]
fn each_kind_of_bad_shard_is_named_and_left_out() {
    let shell = with_shards();
    shell.run("cyclotome shards split data.bin -k 3 -r 2 -o other");
    let good = shell.read("s/file.001");
    let cases: [(Change<'_>, &str); 10] = [
        (&|shard| shard[8] = 2, "is left out: its header is damaged, or is of version 2"),
        (&|shard| shard[HEADER + RECORD + 5] ^= 1, "is damaged in block 1"),
        (&|shard| *shard.last_mut().unwrap() ^= 1, "is damaged in block 2"),
        (&|shard| shard[HEADER..][..2 * RECORD].rotate_left(RECORD), "is damaged in 2 blocks"),
        (&|shard| shard[20] ^= 1, "has a damaged header"),
        (&|shard| shard[0] ^= 1, "is not a shard"),
        (&|shard| _ = shard.pop(), "is truncated in block 2"),
        (&|shard| shard.clear(), "is truncated within its header"),
        (&|shard| *shard = shell.read("other/data.bin.001"), "is foreign"),
        (&|shard| *shard = shell.read("s/file.000"), "repeats the shard in s/file.000"),
    ];
    for (change, cause) in cases {
        shell.write("s/file.001", &good);
        edit(&shell, "s/file.001", change);
        let said = joins(&shell, "s/*");
        assert!(
            said.contains(&format!("s/file.001 {cause}")) && said.ends_with("bad: 1\n"),
            "{said}"
        );
        assert_eq!(said.lines().count(), 2, "{said}");
        shell.exits(1, "cyclotome shards join s/*[012] -o never");
    }
    shell.write("s/file.001", [&good[..], b"\n"].concat());
    let said = joins(&shell, "s/*[012] lost s");
    for cause in ["001 has bytes after its end", "cannot read lost", "DIR/*"] {
        assert!(said.contains(cause), "{said}");
    }
    assert!(!shell.files().iter().any(|name| name.starts_with("never")));
}

#[test]
fn a_block_of_an_older_version_is_damage_and_each_stripe_needs_only_its_own_k() {
    let shell = with_shards();
    let old = shell.read("s/file.000");
    edit(&shell, "file", |file| file[0] ^= 1);
    shell.run("cyclotome shards split file -k 3 -r 2 -o s; cp s/file.003 spare");
    edit(&shell, "s/file.000", |shard| {
        shard[HEADER..][..RECORD].copy_from_slice(&old[HEADER..][..RECORD])
    });
    for (shard, stripe) in [(1, 0), (2, 1), (3, 1), (4, 2)] {
        edit(&shell, &format!("s/file.00{shard}"), |shard| shard[HEADER + stripe * RECORD] ^= 1);
    }
    assert!(joins(&shell, "s/*").contains("s/file.000 is damaged in block 0"));

    edit(&shell, "s/file.004", |shard| shard[HEADER + RECORD] ^= 1);
    shell.write("copy", "older");
    for output in ["copy", "-"] {
        let ran = shell.exits(1, &format!("cyclotome shards join s/* -o {output}"));
        assert!(
            ran.out.is_empty() && ran.err.contains("at byte 196608 of the file: 2, and 3"),
            "{}",
            ran.err
        );
    }
    assert_eq!(shell.text("copy"), "older");
    let said = shell.exits(1, "cyclotome shards join s/* -o copy").err;
    assert!(said.contains("s/file.004 is damaged in 2 blocks"), "{said}");
    joins(&shell, "s/* spare");
}

#[test]
fn shards_of_two_files_never_give_the_wrong_one() {
    let shell = with_shards();
    shell.run("cyclotome shards split data.bin -k 1 -r 1 -o other");
    shell.refuses("cyclotome shards join s/* other/*0 -o copy", "two different files");
    let said = shell.exits(1, "cyclotome shards join s/*[01] other/*0 -o copy").err;
    assert!(
        said.contains("a different file") && said.contains("enough if they are given alone"),
        "{said}"
    );
    let said = shell.run("cyclotome shards split file -k 2 -r 1 -o s").err;
    assert!(said.contains("left 2 other shards here, from s/file.003 on"), "{said}");
    joins(&shell, "s/*[1-4]");
}

#[test]
fn bad_requests_name_their_causes_and_change_nothing() {
    let shell = with_shards();
    let before = (shell.files(), shell.read("s/file.000"));
    for (arguments, cause) in [
        ("split file -k 0 -r 2 -o new", "k is 0"),
        ("split file -k 2 -r 0 -o new", "r is 0"),
        ("split file -k 40000 -r 20000 -o new", "65536"),
        ("split missing -k 3 -r 2 -o new", "cannot read missing"),
        ("split <(cat file) -k 3 -r 2 -o new", "regular file"),
        ("split file -k 3 -r 2 -o data.bin", "cannot make the folder data.bin"),
        ("split file -k 3 -r 2 -o -", "name a folder"),
        ("join -o s/*", "s/file.000 is a shard"),
        ("join s/* -o s/file.000", "is the input"),
        ("join <(cat s/*0) s/*[12] -o -", "cannot be read twice"),
    ] {
        shell.refuses(&format!("cyclotome shards {arguments}"), cause);
    }
    shell.refuses("ulimit -n 50; cyclotome shards split file -k 40 -r 20 -o new", "allows 50");
    assert_eq!((shell.files(), shell.read("s/file.000")), before);
}

#[test]
fn a_private_file_has_private_shards_and_comes_back_private() {
    let script = "umask 022; chmod 440 data.bin; cyclotome shards split data.bin -k 1 -r 1 -o s
        cyclotome shards join s/* -o copy; stat -c %a s/* copy";
    assert_eq!(Shell::new().run(script).out, "640\n640\n640\n");
}

#[test]
fn a_join_that_is_stopped_leaves_nothing() {
    let shell = with_shards();
    shell.run(
        "mkfifo pipe; exec 3<>pipe; cyclotome shards join pipe s/*[12] -o copy & joiner=$!
         head -c 70000 s/file.000 >&3
         until [[ -e copy.partial ]]; do sleep 0.01; done
         kill $joiner; ! wait $joiner",
    );
    assert!(!shell.files().iter().any(|name| name.starts_with("copy")));
}

#[test]
fn stored_shards_are_joined_and_are_what_split_still_writes() {
    let shell = Shell::new();
    let stored = repository().join("tests/stored/shards.v1");
    shell.run(&format!("cp -r '{}' stored; cp stored/file .", stored.display()));
    joins(&shell, "stored/file.00[134]");
    shell.run("cyclotome shards split file -k 3 -r 2 -o new; diff -r -x file new stored");

    // Several stripes, and Leopard's shorter blocks, are too large to store.
    shell.write("file", bytes(8_500_001));
    for (counts, sum) in
        [("-k 100 -r 2", "1743847331 8677548"), ("-k 255 -r 2", "1015321451 8585342")]
    {
        let script = format!(
            "rm -rf s; ulimit -Sn 50; cyclotome shards split file {counts} -o s; cat s/* | cksum"
        );
        assert_eq!(shell.run(&script).out.trim(), sum);
    }
    shell.run("rm s/file.000 s/file.200");
    joins(&shell, "s/*");
}
