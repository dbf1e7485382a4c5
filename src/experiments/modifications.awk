# Reads luksan.csv and then our runs. Prints each modification's evaluations as a share of the unmodified methods',
# over a group of three bases. Ours leave out the functions that any method failed on, since there the cap sets the total.
BEGIN { FS = "," }
/^#/ || $1 == "method" { next }
{ split($1, name, ":") }
NR == FNR {
    if (!(name[1] in groupOf)) {
        groupOf[name[1]] = groups = int(bases / 3) + 1
        bases++
        title[groups] = title[groups] " `" name[1] "`"
    }
    if (!(name[2] in seen)) { seen[name[2]]; modifications[++rows] = name[2] }
    theirs[groupOf[name[1]], name[2]] += $3
    next
}
{
    functions[$2]
    cost[groupOf[name[1]], name[2], $2] += $6
    if ($4 != "converged") failed[$2]
}
function ours(group, modification,    problem, total) {
    for (problem in functions) if (!(problem in failed)) total += cost[group, modification, problem]
    return total
}
END {
    head = "| |"
    rule = "|---|"
    for (group = 1; group <= groups; group++) { head = head title[group] " | paper |"; rule = rule "--:|--:|" }
    print head "\n" rule
    for (row = 1; row <= rows; row++) {
        modification = modifications[row]
        line = "| `" modification "`" (row == 1 ? ", evaluations" : "") " |"
        for (group = 1; group <= groups; group++) {
            if (!((group, modification) in theirs)) line = line " | |"
            else if (row == 1) line = line " " ours(group, "m") " | " theirs[group, "m"] " |"
            else line = line sprintf(" %.2f | %.2f |", ours(group, modification) / ours(group, "m"),
                theirs[group, modification] / theirs[group, "m"])
        }
        print line
    }
}
