apiVersion: v1
kind: ConfigMap
metadata:
  name: grouptrack-site
data:
  site.yaml: |
    site: campus
    cameras:
      - id: gate
        source: {video: "rtsps://viewer:${env:GATE_PASSWORD}@gate.example.edu/stream", certificate: system}
    kafka:
      bootstrap: kafka.example.edu:9092
      replicas: 3
    service:
      host: 0.0.0.0
      tls: {certificate: /run/tls/tls.crt, key: /run/tls/tls.key}
      token-file: /run/tokens/tokens
      allowed-hosts: [grouptrack-service, grouptrack.example.edu]
