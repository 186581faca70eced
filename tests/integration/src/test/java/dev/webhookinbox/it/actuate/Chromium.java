package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.webhookinbox.it.support.Scratch;
import dev.webhookinbox.it.support.Waiting;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium from the PATH. Without it a test is skipped, unless {@code -Dbrowser.required} is set. */
final class Chromium implements AutoCloseable {

    private final ChromeDriver driver;

    Chromium() {
        Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        boolean found = browser.isPresent() && chromedriver.isPresent();
        assertThat(found || !Boolean.getBoolean("browser.required"))
                .as("chromium and chromedriver are on the PATH")
                .isTrue();
        assumeTrue(found, "chromium and chromedriver are not on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1440,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        this.driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options);
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    ChromeDriver driver() {
        return driver;
    }

    /** The page redraws itself, so an element may go stale between finding and using it. */
    void click(String selector) {
        Waiting.briefly()
                .pollInSameThread()
                .ignoreExceptions()
                .untilAsserted(
                        () -> driver.findElement(By.cssSelector(selector)).click());
    }

    void awaitText(String selector, String... texts) {
        Waiting.briefly()
                .pollInSameThread()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(
                                driver.findElement(By.cssSelector(selector)).getText())
                        .contains(texts));
    }

    /** Leaves a picture in {@code target/screenshots}, and returns whether the page fits that width. */
    boolean fitsAndIsPictured(String name, int width) throws IOException {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", width < 600 ? 2400 : 1000, "deviceScaleFactor", 1, "mobile", false));
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(name + "-" + width + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
        Object fits = driver.executeScript("return document.documentElement.scrollWidth <= innerWidth");
        driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        return Boolean.TRUE.equals(fits);
    }

    /** Returns the new folder to which files are downloaded from now on. */
    Path saveDownloads() {
        Path folder = Scratch.directory();
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        return folder;
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
