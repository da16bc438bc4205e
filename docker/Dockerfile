# Build from the repository's root, after mvn package:
#   docker build -f docker/Dockerfile -t flipsweep .
FROM spark:4.0.1-scala2.13-java17-ubuntu

USER root
RUN mkdir -p /results && chown spark /results
COPY target/flipsweep.jar /opt/flipsweep/flipsweep.jar
COPY conf /opt/flipsweep/conf
COPY jobs /opt/flipsweep/jobs
USER spark
WORKDIR /opt/flipsweep

ENTRYPOINT ["/opt/spark/bin/spark-submit", "--properties-file", "/opt/flipsweep/conf/spark-laptop.conf", "/opt/flipsweep/flipsweep.jar"]
CMD ["--help"]
