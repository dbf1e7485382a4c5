package dev.thalweg.spark;

import org.apache.spark.sql.SparkSession;

/** The one session that all tests share. Spark stops it when the JVM ends. */
public final class LocalSpark {
    private LocalSpark() {}

    public static SparkSession session() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.warehouse.dir", "target/spark/warehouse")
                // The stricter of Spark's two serializers; the cluster script runs the other.
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
    }
}
