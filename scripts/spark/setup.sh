# Sourced from the project's root. Builds the jar, and a Spark installation out of Maven's jars.

jar=$PWD/target/thalweg-spark.jar
export SPARK_HOME=$PWD/target/spark-home SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1
unset SPARK_CONF_DIR HADOOP_CONF_DIR SPARK_PUBLIC_DNS SPARK_LOCAL_HOSTNAME SPARK_MASTER_HOST
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

if [ ! -f "$jar" ] || [ -n "$(find pom.xml grammar src/main src/spark -newer "$jar")" ]; then
  mvn --batch-mode --quiet -Pspark -Dquick package >&2
fi
if ! cmp -s scripts/spark/pom.xml "$SPARK_HOME/pom.xml"; then
  rm -rf "$SPARK_HOME"
  mvn --batch-mode --quiet --file scripts/spark/pom.xml dependency:copy-dependencies \
    "-DoutputDirectory=$SPARK_HOME/jars" "-DmarkersDirectory=$SPARK_HOME/markers" >&2
  : >"$SPARK_HOME/RELEASE"
  cp scripts/spark/pom.xml "$SPARK_HOME"
fi
mkdir -p "$SPARK_HOME/conf"
cp scripts/spark/log4j2.properties "$SPARK_HOME/conf"

# Does what Spark's bin/spark-class does: its launcher works out the command, with the JVM flags that Spark wants.
# It replaces the calling shell, so run it in the background or in a subshell.
spark_class() {
  local word command=() started=false
  while IFS= read -r -d '' word; do
    if $started; then
      command+=("${word#$'\n'}")
    fi
    started=true
  done < <("$java" -Xmx128m -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@")
  exec "${command[@]}"
}

spark_submit() {
  spark_class org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false \
    --conf spark.driver.host=127.0.0.1 --conf spark.driver.bindAddress=127.0.0.1 "$@"
}
