# The lexweave command. Build from the top of the repository: docker build -f docker/Dockerfile .
FROM python:3.12-slim-bookworm

# LightGBM, which trains the aligner, needs OpenMP.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libgomp1 \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir '/source[spacy,udpipe]' && rm -rf /source

# The languages whose spaCy pipelines the image holds.
ARG LANGUAGES="en de fr"
RUN PIP_NO_CACHE_DIR=1 lexweave parsers install $LANGUAGES

RUN useradd --create-home --uid 1000 lexweave && install -d -o lexweave /files /home/lexweave/.cache
USER lexweave
WORKDIR /files
ENTRYPOINT ["lexweave"]
CMD ["--help"]
