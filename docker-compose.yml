# Kafka, four agents in two zones, two linkers and the service, on an hour of simulated footage.
#   (umask 077; echo "GROUPTRACK_TOKEN=$(openssl rand -hex 16)" | tee .env)
#   docker compose up --build
# The dashboard is at http://127.0.0.1:8470/ and asks for that token, which Compose reads from .env.
version: "3.9"

x-role: &role
  image: grouptrack:0.1.0
  restart: on-failure
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  environment:
    GROUPTRACK_KAFKA_BOOTSTRAP: kafka:9092
    GROUPTRACK_JAVA_OPTS: -Xmx512m

x-agent: &agent
  <<: *role
  depends_on:
    kafka: {condition: service_started}
    recording: {condition: service_completed_successfully}

services:
  kafka:
    <<: *role
    build: {context: ., dockerfile: deploy/Dockerfile}
    command: [broker, --data, /data, --config, /etc/grouptrack/broker.properties]
    volumes: ["./deploy/compose:/etc/grouptrack:ro", "kafka:/data"]

  # Stands in for cameras. With sources of your own in site.yaml, remove it and the agents' --realtime.
  recording:
    <<: *role
    command: [simulate, --source, tracks, --cameras, "4", --cameras-per-zone, "2", --seconds, "3600", --start, now, --out, /recording]
    volumes: ["recording:/recording"]
    depends_on: [kafka]

  agents-north:
    <<: *agent
    command: [agent, /etc/grouptrack/site.yaml, --camera, "gate,library", --realtime, --data, /data, --host, 0.0.0.0, --port, "8472"]
    volumes: ["./deploy/compose:/etc/grouptrack:ro", "recording:/recording:ro", "agents-north:/data"]

  agents-south:
    <<: *agent
    command: [agent, /etc/grouptrack/site.yaml, --camera, "quad,cafe", --realtime, --data, /data, --host, 0.0.0.0, --port, "8472"]
    volumes: ["./deploy/compose:/etc/grouptrack:ro", "recording:/recording:ro", "agents-south:/data"]

  linker-1:
    <<: *role
    command: [linker, /etc/grouptrack/site.yaml, --data, /data, --host, 0.0.0.0, --port, "8471"]
    volumes: ["./deploy/compose:/etc/grouptrack:ro", "linker-1:/data"]
    depends_on: [kafka]

  linker-2:
    <<: *role
    command: [linker, /etc/grouptrack/site.yaml, --data, /data, --host, 0.0.0.0, --port, "8471"]
    volumes: ["./deploy/compose:/etc/grouptrack:ro", "linker-2:/data"]
    depends_on: [kafka]

  service:
    <<: *role
    command: [serve, /etc/grouptrack/site.yaml, --data, /data, --port, "8470"]
    environment:
      GROUPTRACK_KAFKA_BOOTSTRAP: kafka:9092
      GROUPTRACK_JAVA_OPTS: -Xmx512m
      # The service refuses to start on an empty token. Demanding it here would fail 'docker compose down' too.
      GROUPTRACK_TOKEN: ${GROUPTRACK_TOKEN:-}
    ports: ["127.0.0.1:8470:8470"]
    volumes: ["./deploy/compose:/etc/grouptrack:ro", "service:/data"]
    depends_on: [kafka]

volumes:
  kafka:
  recording:
  agents-north:
  agents-south:
  linker-1:
  linker-2:
  service:
