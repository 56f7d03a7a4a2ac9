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
