"""MiniStack, an emulator of AWS that takes the real `sam deploy`, kept to the loopback address."""

import os
import signal
import socket
import subprocess
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from pathlib import Path

import boto3
import requests
from botocore.config import Config
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from tests.helpers import tools

HOST = "127.0.0.1"
REGION = "us-east-1"


@dataclass(frozen=True)
class Emulator:
    """It speaks TLS, since it holds every caller to the bucket's policy, which demands that."""

    port: int
    certificate: Path

    @property
    def url(self):
        return f"https://{HOST}:{self.port}"

    @property
    def settings(self):
        """The environment in which an AWS tool calls the emulator and nothing else."""
        return {
            "AWS_ENDPOINT_URL": self.url,
            "AWS_CA_BUNDLE": str(self.certificate),
            "AWS_ACCESS_KEY_ID": "test",
            "AWS_SECRET_ACCESS_KEY": "test",
            "AWS_DEFAULT_REGION": REGION,
            "AWS_CONFIG_FILE": os.devnull,
            "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
            "AWS_EC2_METADATA_DISABLED": "true",
            # A call to any other host ends at the emulator's port too, and fails there.
            "HTTP_PROXY": f"http://{HOST}:{self.port}",
            "HTTPS_PROXY": f"http://{HOST}:{self.port}",
            "NO_PROXY": HOST,
        }

    def client(self, service, user=None):
        """`user` has the settings of someone other than the account's owner."""
        settings = self.settings | (user or {})
        return boto3.client(
            service,
            REGION,
            endpoint_url=self.url,
            verify=str(self.certificate),
            aws_access_key_id=settings["AWS_ACCESS_KEY_ID"],
            aws_secret_access_key=settings["AWS_SECRET_ACCESS_KEY"],
            config=Config(proxies={}),
        )

    def fetch(self, link):
        assert link.startswith(f"{self.url}/")
        with requests.Session() as session:
            session.trust_env = False  # no proxy of the developer's
            reply = session.get(link, verify=self.certificate, allow_redirects=False)
        assert reply.status_code == 200, reply.text
        return reply.content


@contextmanager
def emulated_aws(folder):
    """Calls wait until it has started. What it prints shows in the report of a test that fails."""
    pem = folder / "certificate-and-key.pem"
    pem.write_bytes(_certificate_and_key())
    with socket.create_server((HOST, 0)) as listener:
        emulator = Emulator(listener.getsockname()[1], pem)
        process = _start(emulator, listener, folder)
    with process:
        try:
            yield emulator
        finally:
            os.killpg(process.pid, signal.SIGKILL)  # with the function's processes


def _start(emulator, listener, folder):
    """Through its web server's command. Its own would take every address, and port 443 as well."""
    command = [tools.python313(), "-m", "hypercorn", "ministack.app:app", "--workers", "0"]
    command += ["--bind", f"fd://{listener.fileno()}", "--keep-alive", "600"]
    command += ["--certfile", emulator.certificate, "--keyfile", emulator.certificate]
    env = emulator.settings | {
        "GATEWAY_PORT": str(emulator.port),
        "SFTP_ENABLED": "0",  # these two would open further ports
        "IOT_MTLS_ENABLED": "0",
        "DOCKER_HOST": f"unix://{folder}/no-docker",  # or it would tidy up the machine's containers
        "AUTH": "true",  # enforces the role, the bucket's policy and its CORS rule
        "LAMBDA_ASYNC_RETRY_BASE_SECONDS": "0",
        "TMPDIR": str(folder),
        "PYTHONPATH": os.pathsep.join([tools.NO_GC, str(tools.ministack())]),
    }
    return subprocess.Popen(
        command, cwd=folder, env=env, pass_fds=[listener.fileno()], start_new_session=True
    )


def _certificate_and_key():
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=MiniStack")
    now = datetime.now(UTC)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now)
        .not_valid_after(now + timedelta(days=1))
        .add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address(HOST))]), critical=False)
        .sign(key, SHA256())
    )
    key_text = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    return certificate.public_bytes(Encoding.PEM) + key_text
