# From the project's root: docker build -f deploy/Dockerfile -t grouptrack:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip package \
    && mkdir /unpacked \
    && tar -xzf cli/target/grouptrack-*.tar.gz -C /unpacked --strip-components=1

FROM eclipse-temurin:17-jre
# Named volumes take their owner from these folders.
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data grouptrack \
    && install -d -o grouptrack -g grouptrack /data /recording
COPY --from=build /unpacked /opt/grouptrack
USER 10001:10001
WORKDIR /data
ENV GROUPTRACK_JAVA_OPTS=-XX:MaxRAMPercentage=60
EXPOSE 8470
ENTRYPOINT ["/opt/grouptrack/grouptrack"]
CMD ["--help"]
