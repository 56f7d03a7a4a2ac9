# A GroupTrack site. Paths are relative to this file; docs/configuration.md has every key.
# A line that starts with "#" and no space is a setting: remove the "#" to use it.
#
#   grouptrack check site.yaml    tries the cameras
#   grouptrack run site.yaml      runs the site and prints the dashboard's address

site: campus

# "shared" when all cameras give metres on one plan, "per-camera" when they do not.
# Left out, it is "shared" unless a video or detection source has no calibration.
#ground: shared

cameras:
  # An id is up to 64 ASCII letters, digits, "_", "." or "-". The name is any text.
  - id: gate
    name: Main gate
    source:
      # A video file, a folder of clips or images, or an address. With rtsps://, have the certificate checked, against
      # the system's authorities or the camera's own certificate file:
      #   video: rtsps://viewer:${env:GATE_PASSWORD}@gate.example.edu/stream
      #   certificate: system
      video: gate.mp4
      # A YOLO model: a file, or a name that `grouptrack models get` has fetched. Default: background subtraction.
      #detector: yolox_nano
    # Posters, screens and roads, in pixels: two opposite corners, or a polygon.
    #ignore: [[[0, 380], [160, 540]]]
    # Pixels to metres: "grouptrack calibrate" prints this section. Without it, the scale comes from people's heights.
    #calibration:
      #size: [1920, 1080]
      #points: [[210, 980, 0, 0], [1700, 990, 8, 0], [1350, 420, 8, 12], [560, 410, 0, 12]]

  # People can walk between the cameras of one zone. Zones are linked apart, and so can be spread over linkers.
  #- id: library
    #zone: main
    # CSV with time,track,x,y. Other sources are observations, detections and deepstream.
    #source: {tracks: library.csv}

# A picture of the site from above, and the metres in one of its pixels.
#plan: {picture: plan.png, scale: 0.05}

# Named parts of the ground, in metres, and what to be told of; docs/alerts.md has the rules and the webhook.
#areas:
  #- {name: Forecourt, camera: gate, polygon: [[0, 0], [8, 0], [8, 12], [0, 12]]}
#alerts:
  #rules:
    #- {name: Large group, camera: gate, group-of: 6}
    #- {name: Forecourt is full, area: Forecourt, more-people-than: 30}

# How long and how far people are followed out of view: by their walk and colours, and by embeddings.
#linking:
  #max-gap: 120s
  #max-distance: 100
  #horizon: 20m

# How long anything about a group is kept, and its appearance descriptors.
#retention:
  #identities: 7d
  #descriptors: 1h

# The dashboard, gRPC and JSON. Beyond loopback, the service needs TLS and tokens.
#service:
  #host: 127.0.0.1
  #port: 8470
  #tls: {certificate: tls.crt, key: tls.key}
  #token-file: tokens
  #audit-log: audit.jsonl

# Without this section, "run" starts a broker of its own.
#kafka:
  #bootstrap: kafka.example.edu:9092
