# Reads verbose assembly, and prints each hot function that calls memcpy or memmove inside a loop.
# Hot functions are those whose names match one of the words of `entries`. It fails if a word matches
# none, as that back end has then not been checked.

BEGIN { split(entries, patterns) }

/-- Begin function/ {
  name = $NF
  is_hot = 0
  for (at in patterns) {
    if (name ~ patterns[at]) is_hot = is_found[at] = 1
  }
}

# A block's label says which loop it is in. For a loop's header, that may be on the next lines.
/^(\.LBB[0-9_]+|(#|\/\/) %bb\.[0-9]+):/ { in_loop = 0 }
/in Loop:|Loop Header:/ { in_loop = 1 }

is_hot && in_loop && /^\t(callq|bl)\tmem(cpy|move)/ && !is_printed[name]++ { print name }

END {
  for (at in patterns) {
    if (!is_found[at]) {
      print "no function is named " patterns[at] >"/dev/stderr"
      exit 1
    }
  }
}
