# Reads the peers' runs, their counts of points and our runs. Compares cg-descent with CG_DESCENT without memory.
BEGIN { FS = "," }
$1 == "cg_descent-m0" && NR == FNR { solved[$2, $3] = $4; iterations[$2, $3] = $5; theirs += $4 }
$1 == "cg_descent-m0" && NR != FNR { points[$2, $3] = $4 }
$1 == "cg-descent" && ($2, $3) in solved {
    runs++
    if ($4 != "converged") next
    ours++
    if (!solved[$2, $3]) next
    both++
    iterationLogs += log($5 / iterations[$2, $3])
    pointLogs += log($6 / points[$2, $3])
}
END {
    printf "Of %d runs cg-descent solves %d, and cg_descent-m0 %d.\n", runs, ours, theirs
    printf "Where both do, it takes %.2f of the iterations and %.2f of the evaluated points (geometric means).\n",
        exp(iterationLogs / both), exp(pointLogs / both)
}
