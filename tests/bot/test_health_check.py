import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tests.botapi import free_port
from tvmbot.bot import health_check


class Monitor(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(self.server.status if self.path == "/health" else 404)
        self.end_headers()
        self.wfile.write(b"the reason\n")


@pytest.fixture
def monitor():
    with HTTPServer(("127.0.0.1", 0), Monitor) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize(("status", "exit_status"), [(200, 0), (503, 1)])
def test_the_exit_status_follows_the_endpoint(monitor, monkeypatch, capsys, status, exit_status):
    monitor.status = status
    monkeypatch.setenv("TVMBOT_MONITOR_LISTEN", f"0.0.0.0:{monitor.server_port}")
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{free_port()}")
    assert health_check.run() == exit_status
    assert "the reason" in "".join(capsys.readouterr())


def test_a_bot_that_hangs_or_has_gone_is_unhealthy(monkeypatch, capsys):
    monkeypatch.setattr(health_check, "TIMEOUT_SECONDS", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        monkeypatch.setenv("TVMBOT_MONITOR_LISTEN", f"127.0.0.1:{silent.getsockname()[1]}")
        assert health_check.run() == 1
        assert "timed out" in capsys.readouterr().err
        silent.shutdown(socket.SHUT_RDWR)
        assert health_check.run() == 1
        assert "does not answer" in capsys.readouterr().err


@pytest.mark.parametrize("setting", ["", "no port"])
def test_without_an_address_it_names_the_setting(monkeypatch, capsys, setting):
    monkeypatch.setenv("TVMBOT_MONITOR_LISTEN", setting)
    assert health_check.run() == 1
    assert "TVMBOT_MONITOR_LISTEN" in capsys.readouterr().err
