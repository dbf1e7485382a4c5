module example {
    requires dev.thalweg;
}
