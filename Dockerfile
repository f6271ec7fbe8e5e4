FROM python:3.11-slim-bookworm AS build
WORKDIR /src
RUN python -m venv /opt/voltwing
COPY pyproject.toml constraints.txt ./
COPY examples examples
COPY solver solver
COPY worker worker
COPY app app
RUN /opt/voltwing/bin/pip install --no-cache-dir --constraint constraints.txt ".[exact]" \
    && /opt/voltwing/bin/python -P -m app.maps

FROM python:3.11-slim-bookworm
COPY --from=build /opt/voltwing /opt/voltwing
# numpy would start a thread for each of the host's cores, whatever the CPU quota.
ENV PATH=/opt/voltwing/bin:$PATH \
    OPENBLAS_NUM_THREADS=1 \
    VOLTWING_CACHE_DIR=/var/cache/voltwing \
    VOLTWING_DATA_DIR=/data
RUN useradd --uid 10001 --no-create-home voltwing \
    && install --directory --owner voltwing /var/cache/voltwing /data
USER 10001
WORKDIR /data
RUN ["python", "-c", "from solver.solve import warm_up; warm_up(print)"]
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
    CMD ["python", "-P", "-m", "app.health_check"]
ENTRYPOINT ["voltwing"]
CMD ["serve", "--host", "0.0.0.0"]
