# docker compose up                       serves on localhost:8080
# docker compose up --scale conequery=4   with more replicas
services:
  conequery:
    build: .
    environment:
      CONEQUERY_SCENES: /scenes
      # These two are passed on if they are set.
      CONEQUERY_TOKEN:
      CONEQUERY_CORS_ORIGINS:
    volumes: ["scenes:/scenes"]
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    deploy:
      replicas: 2
      resources:
        limits:
          memory: 1536M # 1G for requests and scenes, and room to spare

  proxy:
    image: nginxinc/nginx-unprivileged:stable-alpine
    depends_on: [conequery]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./server/deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    read_only: true
    tmpfs: ["/tmp:size=384m,mode=1777"] # JSON bodies wait here
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    deploy:
      resources:
        limits:
          memory: 512M

# One for all replicas. It outlives "docker compose down", unless that is given --volumes.
volumes:
  scenes:
