# Reads luksan.csv and then our runs. Prints the totals in the paper's layout: three bases to a table.
BEGIN { FS = "," }
/^#/ || $1 == "method" { next }
NR == FNR {
    split($1, name, ":")
    if (!(name[1] in members)) bases[++baseCount] = name[1]
    members[name[1]] = members[name[1]] " " name[2]
    theirs[$1] = $2 " / " $3
    next
}
{ iterations[$1] += $5; evaluations[$1] += $6; failures[$1] += $4 != "converged" }
END {
    for (first = 1; first <= baseCount; first += 3) {
        head = "| |"
        for (base = first; base < first + 3; base++) head = head " `" bases[base] "` | paper |"
        print (first > 1 ? "\n" : "") head "\n|---|--:|--:|--:|--:|--:|--:|"
        rows = split(members[bases[first]], modifications, " ")
        for (row = 1; row <= rows; row++) {
            line = "| `" modifications[row] "` |"
            for (base = first; base < first + 3; base++) {
                method = bases[base] ":" modifications[row]
                failed = failures[method] ? " (" failures[method] ")" : ""
                line = line " " iterations[method] " / " evaluations[method] failed " | " theirs[method] " |"
            }
            print line
        }
    }
}
