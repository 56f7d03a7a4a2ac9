# For live cameras, scraped by jobs whose names start with "grouptrack".
groups:
  - name: grouptrack
    rules:
      - alert: GroupTrackDown
        expr: up{job=~"grouptrack.*"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: GroupTrackServiceNotReady
        expr: grouptrack_service_ready == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has not caught up with Kafka, and answers UNAVAILABLE."
      - alert: GroupTrackZoneBehind
        expr: time() - max by (zone) (grouptrack_linker_zone_watermark_seconds) > 120
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Zone {{ $labels.zone }} is over two minutes behind the wall clock."
      - alert: GroupTrackCameraIdle
        expr: max by (camera) (grouptrack_camera_idle) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Camera {{ $labels.camera }} is silent or gives no pictures."
      - alert: GroupTrackCameraPasswordRefused
        expr: max by (camera) (grouptrack_camera_problem{kind="password_refused"}) == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "Camera {{ $labels.camera }} refuses the user name or password."
      - alert: GroupTrackCameraViewChanged
        expr: max by (camera) (grouptrack_camera_problem{kind="view_changed"}) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Camera {{ $labels.camera }} shows another view; calibrate it again."
      - alert: GroupTrackCameraOverloaded
        expr: max by (camera) (grouptrack_camera_problem{kind=~"frames_dropped|rate_lowered"}) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The agent of {{ $labels.camera }} cannot keep up."
      - alert: GroupTrackCameraSkipsMessages
        expr: max by (camera) (grouptrack_camera_problem{kind="messages_skipped"}) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The agent of {{ $labels.camera }} keeps skipping messages."
      - alert: GroupTrackCameraCertificateUnchecked
        expr: max by (camera) (grouptrack_camera_problem{kind="certificate_unchecked"}) == 1
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "The certificate of camera {{ $labels.camera }} is not checked."
      - alert: GroupTrackCameraClockOff
        expr: abs(max by (camera) (grouptrack_camera_clock_offset_seconds)) > 5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The clock of camera {{ $labels.camera }} is over 5 s off."
      - alert: GroupTrackRecordsRejected
        expr: sum by (reason) (increase(grouptrack_linker_rejected_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records were rejected as {{ $labels.reason }}; the rejected topic names them."
      - alert: GroupTrackAgentSpooling
        expr: grouptrack_agent_spool_bytes > 1e6
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The agent of {{ $labels.camera }} cannot reach Kafka, and spools to disk."
      - alert: GroupTrackAgentLosingObservations
        expr: increase(grouptrack_agent_unsent_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The spool of {{ $labels.camera }} is full, and drops its oldest windows."
      - alert: GroupTrackAuditFailing
        expr: increase(grouptrack_service_audit_failures_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot write its audit log."
