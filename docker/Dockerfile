# The lexweave command. Build from the top of the repository: docker build -f docker/Dockerfile .
FROM python:3.12-slim-bookworm AS wheel

# The aligner's inner loop is C. The compiler stays behind in this stage.
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev
COPY . /source
RUN pip wheel --no-deps --wheel-dir /wheel /source \
    && python -m zipfile --list /wheel/*.whl | grep forest_kernel.bin

FROM python:3.12-slim-bookworm

# LightGBM, which trains the aligner, needs OpenMP.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libgomp1 \
    && rm -rf /var/lib/apt/lists/*

COPY --from=wheel /wheel /wheel
RUN pip install --no-cache-dir "$(ls /wheel/*.whl)[spacy,udpipe]"

# The languages whose spaCy pipelines the image holds.
ARG LANGUAGES="en de fr"
RUN PIP_NO_CACHE_DIR=1 lexweave parsers install $LANGUAGES

RUN useradd --create-home --uid 1000 lexweave && install -d -o lexweave /files /home/lexweave/.cache
USER lexweave
WORKDIR /files
ENTRYPOINT ["lexweave"]
CMD ["--help"]
