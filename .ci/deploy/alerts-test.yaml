rule_files: [../../deploy/prometheus/alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'grouptrack_linker_zone_watermark_seconds{zone="stuck"}', values: 0+0x10}
      - {series: 'grouptrack_linker_zone_watermark_seconds{zone="moving"}', values: 0+60x10}
      - {series: 'grouptrack_camera_clock_offset_seconds{camera="slow"}', values: -10+0x10}
      - {series: 'grouptrack_camera_clock_offset_seconds{camera="right"}', values: 0.2+0x10}
    alert_rule_test:
      - alertname: GroupTrackZoneBehind
        eval_time: 10m
        exp_alerts:
          - exp_labels: {zone: stuck, severity: critical}
            exp_annotations: {summary: Zone stuck is over two minutes behind the wall clock.}
      - alertname: GroupTrackCameraClockOff
        eval_time: 10m
        exp_alerts:
          - exp_labels: {camera: slow, severity: warning}
            exp_annotations: {summary: The clock of camera slow is over 5 s off.}
  - interval: 1m
    input_series:
      - {series: 'grouptrack_camera_idle{camera="dead"}', values: 1+0x70}
      - {series: 'grouptrack_camera_idle{camera="well"}', values: 0+0x70}
      - {series: 'grouptrack_camera_problem{camera="brief",kind="frames_dropped"}', values: _x62 1 1 1}
      - {series: 'grouptrack_camera_problem{camera="password",kind="password_refused"}', values: 1+0x70}
      - {series: 'grouptrack_camera_problem{camera="view",kind="view_changed"}', values: 1+0x70}
      - {series: 'grouptrack_camera_problem{camera="rate",kind="rate_lowered"}', values: 1+0x70}
      - {series: 'grouptrack_camera_problem{camera="messages",kind="messages_skipped"}', values: 1+0x70}
      - {series: 'grouptrack_camera_problem{camera="certificate",kind="certificate_unchecked"}', values: 1+0x70}
    alert_rule_test:
      - alertname: GroupTrackCameraIdle
        eval_time: 65m
        exp_alerts:
          - exp_labels: {camera: dead, severity: warning}
            exp_annotations: {summary: Camera dead is silent or gives no pictures.}
      - alertname: GroupTrackCameraPasswordRefused
        eval_time: 65m
        exp_alerts:
          - exp_labels: {camera: password, severity: warning}
            exp_annotations: {summary: Camera password refuses the user name or password.}
      - alertname: GroupTrackCameraViewChanged
        eval_time: 65m
        exp_alerts:
          - exp_labels: {camera: view, severity: warning}
            exp_annotations: {summary: Camera view shows another view; calibrate it again.}
      - alertname: GroupTrackCameraOverloaded
        eval_time: 65m
        exp_alerts:
          - exp_labels: {camera: rate, severity: warning}
            exp_annotations: {summary: The agent of rate cannot keep up.}
      - alertname: GroupTrackCameraSkipsMessages
        eval_time: 65m
        exp_alerts:
          - exp_labels: {camera: messages, severity: warning}
            exp_annotations: {summary: The agent of messages keeps skipping messages.}
      - alertname: GroupTrackCameraCertificateUnchecked
        eval_time: 65m
        exp_alerts:
          - exp_labels: {camera: certificate, severity: info}
            exp_annotations: {summary: The certificate of camera certificate is not checked.}
