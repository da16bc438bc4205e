# A master and two workers. From the repository's root, after mvn package:
#   docker compose -f docker/compose.yaml up --build -d
#   docker compose -f docker/compose.yaml run --rm --use-aliases driver run jobs/quick-start.yaml --out /results
x-image: &image
  image: flipsweep
  build:
    context: ..
    dockerfile: docker/Dockerfile
  volumes:
    - results:/results

services:
  master:
    <<: *image
    entrypoint: [/opt/spark/bin/spark-class, org.apache.spark.deploy.master.Master, --host, master, --port, "7077"]
    environment:
      SPARK_MASTER_OPTS: -Dspark.master.rest.enabled=false
    ports:
      - 127.0.0.1:8080:8080

  worker:
    <<: *image
    entrypoint: [/opt/spark/bin/spark-class, org.apache.spark.deploy.worker.Worker, --cores, "1", --memory, 2g, "spark://master:7077"]
    depends_on: [master]
    deploy:
      replicas: 2

  driver:
    <<: *image
    entrypoint: [/opt/spark/bin/spark-submit, --master, "spark://master:7077", --conf, spark.driver.host=driver,
                 --properties-file, /opt/flipsweep/conf/spark-cluster.conf, --executor-cores, "1", --executor-memory, 1g,
                 /opt/flipsweep/flipsweep.jar]
    depends_on: [worker]
    profiles: [driver]

volumes:
  results:
