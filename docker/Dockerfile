# Build from the repository's root, after mvn package:
#   docker build -f docker/Dockerfile -t flipsweep .
# With --target cluster the image keeps Spark's own entry point, which Kubernetes needs.
FROM spark:4.0.1-scala2.13-java17-ubuntu AS cluster

USER root
# The default --out, results in the working folder, leads to the one folder that the spark user owns.
RUN mkdir -p /results /opt/flipsweep && chown spark /results && ln -s /results /opt/flipsweep/results
COPY target/flipsweep.jar /opt/flipsweep/flipsweep.jar
COPY conf /opt/flipsweep/conf
COPY jobs /opt/flipsweep/jobs
USER spark
WORKDIR /opt/flipsweep

FROM cluster
ENTRYPOINT ["/opt/spark/bin/spark-submit", "--properties-file", "/opt/flipsweep/conf/spark-laptop.conf", "/opt/flipsweep/flipsweep.jar"]
CMD ["--help"]
