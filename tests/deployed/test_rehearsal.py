"""A stack's whole life on MiniStack, through the real SAM CLI, AWS CLI and Chromium. It is still not AWS.

These steps have a stand-in, and each says why: `create_as_released`, `zip_that_imports`, `update`,
`name_the_secret_by_arn`, `open_api`, `turn_alarms_on` and `find_a_failed_run`. docs/deploy.md lists them.
"""

import io
import json
import os
import shutil
import zipfile
from contextlib import contextmanager

import pytest
from botocore.exceptions import ClientError
from playwright.sync_api import expect, sync_playwright

from deploy import BUILD, native_architecture
from electrician.common.options import Options
from electrician.storage.record import id_of
from tests.helpers import tools
from tests.helpers.actions import download, pick
from tests.helpers.calls import ANSWER, SAMPLE, eventually, keys, objects
from tests.helpers.ministack import HOST, emulated_aws
from tests.helpers.terminal import Terminal, documented

STACK = "electrician"
EMAIL = "owner@example.com"
RELEASE_1_1_STORE = tools.ROOT / "tests/stores/release-1.1"
TIMEOUT_MS = 60_000
# The names by which the manual calls the outputs.
VARIABLES = {
    "FunctionName": "FUNCTION",
    "BucketName": "BUCKET",
    "AccessKeySecret": "SECRET",
    "FailedEventsQueue": "QUEUE",
    "LogGroupName": "LOGS",
}


class Stack:
    """The stack as its owner has it: a folder to deploy from, and the outputs of the last deployment."""

    def __init__(self, aws, folder):
        self.aws = aws
        self.folder = folder
        self.s3 = aws.client("s3")
        self.functions = aws.client("lambda")
        self.stacks = aws.client("cloudformation")
        self.outputs = {}
        (folder / ".tools").symlink_to(tools.TOOLS)

    def run(self, *commands, typed=(), user=None):
        """`user` has the credentials of someone other than the owner."""
        for_sam = {name: value for name, value in os.environ.items() if "SAM_CLI" in name}
        variables = {VARIABLES[name]: value for name, value in self.outputs.items() if name in VARIABLES}
        settings = self.aws.settings | for_sam | variables | {"SAM_CLI_POLL_DELAY": "0.2"} | (user or {})
        lines = "".join(f"{answer}\n" for answer in typed)
        alias = f"alias aws='aws --endpoint-url {self.aws.url}'"
        return Terminal(self.folder, self.aws.url, alias, settings).run(*commands, typed=lines)

    def deploy(self, **parameters):
        """Answers SAM's questions, of which `parameters` are the template's. "" takes the default."""
        answers = {
            "Stack Name": STACK,
            "AWS Region": "",
            **parameters,
            "Confirm changes before deploy": "",
            "Allow SAM CLI IAM role creation": "",
            "Disable rollback": "",
            "Function has no authentication": "y",
            "Save arguments to configuration file": "",
            "SAM configuration file": "",
            "SAM configuration environment": "",
        }
        printed = self.run(".tools/sam/bin/sam deploy --guided", typed=answers.values())
        assert [question for question in answers if question not in printed] == []
        self.wait_until("UPDATE_COMPLETE")

    def wait_until(self, status):
        eventually(lambda: not self.description["StackStatus"].endswith("IN_PROGRESS"))
        assert self.description["StackStatus"] == status
        self.outputs = {output["OutputKey"]: output["OutputValue"] for output in self.description["Outputs"]}

    @property
    def description(self):
        return self.stacks.describe_stacks(StackName=STACK)["Stacks"][0]

    @property
    def resources(self):
        found = self.stacks.describe_stack_resources(StackName=STACK)["StackResources"]
        return {resource["LogicalResourceId"]: resource["PhysicalResourceId"] for resource in found}

    @property
    def alarms(self):
        return self.aws.client("cloudwatch").describe_alarms()["MetricAlarms"]

    @property
    def function(self):
        return self.functions.get_function_configuration(FunctionName=self.outputs["FunctionName"])

    @property
    def bucket(self):
        return self.outputs["BucketName"]

    @property
    def key(self):
        return self.run(self.outputs["PrintKeyCommand"]).strip()

    def invoke(self, event):
        reply = self.functions.invoke(FunctionName=self.outputs["FunctionName"], Payload=json.dumps(event))
        return json.load(reply["Payload"])

    def answer_from_the_inbox(self, name, wires):
        self.s3.put_object(Bucket=self.bucket, Key=f"inbox/{name}", Body=wires)
        (answer,) = eventually(lambda: objects(self.s3, f"outbox/{name}", self.bucket)).values()
        return answer


@pytest.fixture
def stack(bundle, tmp_path):
    """In place of the other tests' `stack`, and not deployed yet."""
    for name in "emulator", "checkout":
        (tmp_path / name).mkdir()
    with emulated_aws(tmp_path / "emulator") as aws:
        yield Stack(aws, tmp_path / "checkout")


def test_a_stack_is_made_used_updated_and_deleted(stack, bundle):
    create_as_released(stack, bundle)
    restored = restore_from_release_1_1(stack)
    stored = store_solutions(stack)
    key = stack.key

    update(stack, bundle)
    assert stack.key == key
    find_whole(stack, restored + stored)
    go_on_working(stack, stored)
    name_the_secret_by_arn(stack)
    with chromium_page() as page:
        use_the_page(page, open_api(stack), key, restored + stored)
    share_for_send(stack)
    share_the_inbox(stack)

    without_alarms = stack.resources
    read_mail = turn_alarms_on(stack)
    find_a_failed_run(stack, read_mail)
    turn_alarms_off(stack)
    assert stack.resources == without_alarms

    delete(stack)


def test_the_bundle_is_within_lambdas_limit(bundle):
    assert sum(path.stat().st_size for path in bundle.rglob("*") if path.is_file()) < 250 * 2**20


def create_as_released(stack, bundle):
    """With the template of release 1.1, and then that of 1.3. Today's code stands in for theirs.

    A checkout may have no history to take the code from. `restore_from_release_1_1` brings what it stored.
    CloudFormation is called directly, which is quicker than SAM.
    """
    bucket = bucket_for_sam(stack)
    stack.s3.put_object(Bucket=bucket, Key="code.zip", Body=zip_that_imports(bundle, version=1))

    def request_for(release):
        template = (tools.ROOT / f"tests/deployed/release-{release}/template.yaml").read_text()
        return {
            "StackName": STACK,
            "TemplateBody": template.replace("CodeUri: functions/", f"CodeUri: s3://{bucket}/code.zip"),
            "Parameters": [{"ParameterKey": "Architecture", "ParameterValue": native_architecture()}],
            "Capabilities": ["CAPABILITY_IAM", "CAPABILITY_AUTO_EXPAND"],
        }

    stack.stacks.create_stack(**request_for("1.1"))
    stack.wait_until("CREATE_COMPLETE")
    stack.stacks.update_stack(**request_for("1.3"))
    stack.wait_until("UPDATE_COMPLETE")


def bucket_for_sam(stack):
    """Make the stack that SAM's first deploy leaves in an account. SAM would sleep 15 s while making it."""
    name = "aws-sam-cli-managed-default"
    template = {
        "Resources": {"Bucket": {"Type": "AWS::S3::Bucket", "Properties": {"BucketName": name}}},
        "Outputs": {"SourceBucket": {"Value": name}},
    }
    tags = [{"Key": "ManagedStackSource", "Value": "AwsSamCli"}]
    stack.stacks.create_stack(StackName=name, TemplateBody=json.dumps(template), Tags=tags)
    eventually(lambda: stack.stacks.describe_stacks(StackName=name)["Stacks"][0].get("Outputs"))
    return name


def zip_that_imports(bundle, version):
    """Code that runs the bundle where it is. MiniStack would unpack the whole bundle for each cold start."""
    lines = [
        f"import sys  # version {version}",
        f"sys.path.insert(0, {str(bundle)!r})",
        "del sys.modules[__name__]",
        "import electrician",
    ]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("electrician/__init__.py", "\n".join(lines))
    return file.getvalue()


def restore_from_release_1_1(stack):
    """With the manual's line. Gives the solutions as that release gave them."""
    shutil.copytree(RELEASE_1_1_STORE / "bucket/v1", stack.folder / "backup")
    _, restore = documented("deploy.md", "Backing up and restoring")
    stack.run(restore)
    return [entry["solution"] for entry in json.loads((RELEASE_1_1_STORE / "expected.json").read_text())]


def store_solutions(stack):
    """By a direct invocation and by the inbox. Gives what each must keep."""
    direct = stack.invoke({"wires": "1 2 3 4", "name": "direct"})
    assert direct["order"] == [1]
    assert stack.answer_from_the_inbox("batch", SAMPLE) == ANSWER
    batch = stack.invoke({"wires": SAMPLE, "name": "sent again"})
    assert batch["name"] == "batch"
    for reply in direct, batch:
        del reply["links"], reply["is_new"]
    return [batch, direct]


def update(stack, bundle):
    """To today's template, deploy.py's bundle and less memory.

    `run.py deploy` would build in the developer's checkout, and save this stack's settings there. So the
    bundle comes from its functions, and its last step, the guided deploy, is typed here.
    """
    outputs, resources, code = stack.outputs, stack.resources, stack.function["CodeSha256"]
    stored = objects(stack.s3, bucket=stack.bucket)
    shutil.copy(tools.ROOT / "template.yaml", stack.folder)
    build = stack.folder / BUILD
    build.mkdir(parents=True)
    shutil.copy(bundle.parent / "template.yaml", build)
    (build / bundle.name).write_bytes(zip_that_imports(bundle, version=2))

    stack.deploy(MemorySize="1024", LogRetentionDays="", AlarmEmail="")
    assert stack.resources == resources
    assert stack.function["CodeSha256"] != code
    assert stack.function["MemorySize"] == 1024
    assert stack.outputs == outputs  # the same address, function, bucket and secret
    assert objects(stack.s3, bucket=stack.bucket) == stored


def find_whole(stack, solutions):
    for solution in solutions:
        found = stack.invoke({"id": solution["id"]})
        assert found.items() >= solution.items()
        answer = stack.aws.fetch(found["links"]["answer"]).decode()
        assert answer.split() == [solution["cost_text"], *map(str, solution["order"])]
        source = stack.aws.fetch(found["links"]["source"])
        assert id_of(source, Options.among(found["options"])) == solution["id"]


def go_on_working(stack, solutions):
    for solution in solutions:
        assert stack.invoke({"id": solution["id"], "order": solution["order"]})["optimal"]  # reads its file
    assert stack.answer_from_the_inbox("later", "1 2 3 9") == b"9\n1\n"


def name_the_secret_by_arn(stack):
    """On AWS, a Ref to a secret is its ARN. MiniStack gives the name, which is no resource in a policy."""
    name = stack.outputs["AccessKeySecret"]
    arn = stack.aws.client("secretsmanager").describe_secret(SecretId=name)["ARN"]
    iam = stack.aws.client("iam")
    policy = {"RoleName": stack.function["Role"].rpartition("/")[2], "PolicyName": "run"}
    document = json.dumps(iam.get_role_policy(**policy)["PolicyDocument"])
    iam.put_role_policy(**policy, PolicyDocument=document.replace(name, arn))


def open_api(stack):
    """MiniStack ignores the route that SAM puts into an API's body, and serves it at an address of its own.

    So this adds that route, and puts that address in the place of `PageUrl` in the bucket's CORS rule.
    """
    gateway = stack.aws.client("apigatewayv2")
    (api,) = [item["ApiId"] for item in gateway.get_apis()["Items"]]
    integration = gateway.create_integration(
        ApiId=api,
        IntegrationType="AWS_PROXY",
        IntegrationUri=stack.function["FunctionArn"],
        PayloadFormatVersion="2.0",
    )
    gateway.create_route(
        ApiId=api, RouteKey="$default", Target=f"integrations/{integration['IntegrationId']}"
    )

    url = f"https://{api}.execute-api.localhost:{stack.aws.port}"
    (rule,) = stack.s3.get_bucket_cors(Bucket=stack.bucket)["CORSRules"]
    assert rule["AllowedOrigins"] == [stack.outputs["PageUrl"].removesuffix("/")]
    cors = {"CORSRules": [rule | {"AllowedOrigins": [url]}]}
    stack.s3.put_bucket_cors(Bucket=stack.bucket, CORSConfiguration=cors)
    return url


@contextmanager
def chromium_page():
    """In a browser that can find no host but the emulator, and takes its self-signed certificate."""
    only_the_emulator = f"--host-resolver-rules=MAP *.localhost {HOST}, MAP * ~NOTFOUND, EXCLUDE {HOST}"
    path = tools.chromium()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=[only_the_emulator])
        page = browser.new_page(ignore_https_errors=True)
        page.set_default_timeout(TIMEOUT_MS)
        with calls_finished(page):
            yield page


@contextmanager
def calls_finished(page):
    """MiniStack stalls for 30 s if a function is changed while it runs."""
    under_way = set()
    page.on("request", lambda request: under_way.add(request))
    for ending in "requestfinished", "requestfailed":
        page.on(ending, lambda request: under_way.discard(request))
    yield

    def is_idle():
        page.wait_for_timeout(200)  # Playwright delivers events only during its own calls
        return not any("/api/" in request.url for request in under_way)

    eventually(is_idle)


def use_the_page(page, url, key, solutions):
    page.goto(url)
    status_with = """async headers => {
        const reply = await fetch("api/solutions", {headers});
        await reply.text();
        return reply.status;
    }"""
    assert page.evaluate(status_with, {}) == 401
    assert page.evaluate(status_with, {"Authorization": "Bearer wrong"}) == 401

    page.fill("#key", key)
    page.keyboard.press("Enter")
    for solution in solutions:
        expect(page.get_by_role("link", name=solution["name"]).first).to_be_visible(timeout=TIMEOUT_MS)

    too_large_for_a_request = SAMPLE + (" " * 999 + "\n") * 5000
    with page.expect_request(lambda request: request.method == "POST" and HOST in request.url):
        pick(page, "large.txt", too_large_for_a_request)
    assert download(page, "Download answer") == ANSWER


def colleague(stack, name, heading):
    """The settings of a new user, who has only the policy below that heading of the manual."""
    policy = "".join(documented("operating.md", heading, "json"))
    policy = policy.replace("FUNCTION", stack.outputs["FunctionName"]).replace("BUCKET", stack.bucket)
    iam = stack.aws.client("iam")
    iam.create_user(UserName=name)
    iam.put_user_policy(UserName=name, PolicyName="electrician", PolicyDocument=policy)
    key = iam.create_access_key(UserName=name)["AccessKey"]
    return {"AWS_ACCESS_KEY_ID": key["AccessKeyId"], "AWS_SECRET_ACCESS_KEY": key["SecretAccessKey"]}


def assert_denied(call, **arguments):
    with pytest.raises(ClientError, match="AccessDenied"):
        call(**arguments)


def share_for_send(stack):
    user = colleague(stack, "sender", "For `send`")
    (stack.folder / "small").write_text("1 2 3 11")
    (stack.folder / "uploaded").write_text(SAMPLE, encoding="utf-16")
    send = f"electrician send small uploaded --function $FUNCTION --endpoint-url {stack.aws.url}"
    _, *rows = stack.run(send, user=user).splitlines()
    assert [row.split(",")[2] for row in rows] == ["11", "5"]

    assert_denied(stack.aws.client("s3", user).put_object, Bucket=stack.bucket, Key="inbox/x")
    assert_denied(stack.aws.client("lambda", user).get_function, FunctionName=stack.outputs["FunctionName"])


def share_the_inbox(stack):
    user = colleague(stack, "batcher", "For the inbox")
    (stack.folder / "folder").mkdir()
    (stack.folder / "folder/new").write_text("1 2 3 12")
    stack.s3.put_object(Bucket=stack.bucket, Key="outbox/folder/old.answer.json")
    last_line = stack.run(*documented("aws-cli.md", "The inbox"), user=user).splitlines()[-1]
    assert last_line.split()[::2] == ["results/new.answer.json", "12"]

    s3 = stack.aws.client("s3", user)
    assert_denied(s3.list_objects_v2, Bucket=stack.bucket, Prefix="v1/")
    assert_denied(s3.get_object, Bucket=stack.bucket, Key="inbox/folder/new")
    assert_denied(stack.aws.client("lambda", user).invoke, FunctionName=stack.outputs["FunctionName"])


def turn_alarms_on(stack):
    """Gives a function that reads a queue, which stands in for the mailbox: MiniStack sends no mail."""
    stack.deploy(MemorySize="", LogRetentionDays="", AlarmEmail=EMAIL)

    topic = stack.resources["AlarmTopic"]
    assert [alarm["AlarmActions"] for alarm in stack.alarms] == [[topic]] * 3
    watched = {dimension["Value"] for alarm in stack.alarms for dimension in alarm["Dimensions"]}
    assert watched == {stack.outputs["FunctionName"], stack.outputs["FailedEventsQueue"].rpartition("/")[2]}
    assert len(metric_filters(stack)) == 1
    sns, sqs = stack.aws.client("sns"), stack.aws.client("sqs")
    (subscription,) = sns.list_subscriptions_by_topic(TopicArn=topic)["Subscriptions"]
    assert (subscription["Protocol"], subscription["Endpoint"]) == ("email", EMAIL)

    mailbox = sqs.create_queue(QueueName="mailbox")["QueueUrl"]
    arn = sqs.get_queue_attributes(QueueUrl=mailbox, AttributeNames=["QueueArn"])["Attributes"]["QueueArn"]
    from_sns = {"Effect": "Allow", "Principal": {"Service": "sns.amazonaws.com"}, "Action": "sqs:SendMessage"}
    policy = json.dumps({"Version": "2012-10-17", "Statement": [from_sns | {"Resource": arn}]})
    sqs.set_queue_attributes(QueueUrl=mailbox, Attributes={"Policy": policy})
    sns.subscribe(TopicArn=topic, Protocol="sqs", Endpoint=arn)
    return lambda: sqs.receive_message(QueueUrl=mailbox).get("Messages")


def metric_filters(stack):
    logs = stack.aws.client("logs")
    return logs.describe_metric_filters(logGroupName=stack.outputs["LogGroupName"])["metricFilters"]


def metrics_in_alarm(stack):
    """MiniStack evaluates its alarms only when someone puts a metric, so this puts an unrelated one."""
    unrelated = {"MetricName": "Unrelated", "Value": 0}
    stack.aws.client("cloudwatch").put_metric_data(Namespace="Test", MetricData=[unrelated])
    return [alarm["MetricName"] for alarm in stack.alarms if alarm["StateValue"] == "ALARM"]


def find_a_failed_run(stack, read_mail):
    """A function without its settings stands in for one that Lambda ends: both fail at every attempt."""
    assert stack.invoke({"wires": ""})["error"]["code"] == "bad_input"
    assert metrics_in_alarm(stack) == []

    stack.functions.update_function_configuration(
        FunctionName=stack.outputs["FunctionName"], Environment={"Variables": {"NOTHING": "else"}}
    )
    stack.s3.put_object(Bucket=stack.bucket, Key="inbox/doomed", Body=SAMPLE)
    read_queue, read_log, empty_queue = documented("operating.md", "When a file gets no answer")
    eventually(lambda: "inbox/doomed" in stack.run(read_queue))
    assert "set ELECTRICIAN_BUCKET" in stack.run(read_log, empty_queue)

    assert "errorMessage" in stack.invoke({"list": True})  # MiniStack counts no asynchronous error
    assert metrics_in_alarm(stack) == ["Errors"]
    (mail,) = eventually(read_mail)
    assert "deploy with a larger MemorySize" in mail["Body"]


def turn_alarms_off(stack):
    """As the manual says."""
    settings = stack.folder / "samconfig.toml"
    settings.write_text(settings.read_text().replace(EMAIL, ""))
    stack.deploy(MemorySize="", LogRetentionDays="", AlarmEmail="")
    assert stack.alarms == metric_filters(stack) == []
    assert stack.function["MemorySize"] == 1024


def delete(stack):
    delete_stack, delete_bucket = documented("deploy.md", "Removing the stack")
    stored = objects(stack.s3, "v1/", stack.bucket)
    results = keys(stack.s3, "outbox/", stack.bucket)
    stack.run(delete_stack, typed=["y", "y"])
    assert stack.functions.list_functions()["Functions"] == []
    assert objects(stack.s3, "v1/", stack.bucket) == stored
    assert keys(stack.s3, "outbox/", stack.bucket) == results

    stack.run(delete_bucket)
    assert stack.bucket not in [bucket["Name"] for bucket in stack.s3.list_buckets()["Buckets"]]
