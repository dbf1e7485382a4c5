# Reads perry.csv and then our runs. Prints the table of one mode: a row for each function, "ours (his)" in a cell.
BEGIN { FS = "," }
/^#/ || $1 == "function" { next }
NR == FNR { his["stages", $1, $2] = $(2 + mode); his["cost", $1, $2] = $(4 + mode); next }
$3 == mode {
    if (!($1 in seenFunction)) { seenFunction[$1]; functions[++functionCount] = $1 }
    if (!($2 in seenMethod)) { seenMethod[$2]; methods[++methodCount] = $2 }
    mark = $4 == "converged" ? "" : "*"
    ours["stages", $1, $2] = $5 mark
    ours["cost", $1, $2] = $6 mark
}
function rows(count,    row, column, key, line) {
    for (row = 1; row <= functionCount; row++) {
        line = "| " (row == 1 ? count : "") " | " functions[row] " |"
        for (column = 1; column <= methodCount; column++) {
            key = count SUBSEP functions[row] SUBSEP methods[column]
            line = line " " ours[key] (key in his ? " (" his[key] ")" : "") " |"
        }
        gsub(/\*/, "†", line)
        print line
    }
}
END {
    head = "| mode " mode " | function |"
    rule = "|---|---|"
    for (column = 1; column <= methodCount; column++) { head = head " `" methods[column] "` |"; rule = rule "--:|" }
    print head "\n" rule
    rows("stages")
    rows("cost")
}
