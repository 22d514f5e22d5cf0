MVN := mvn --batch-mode --no-transfer-progress
JAR := lamg-py/src/lamg/lamg.jar

.PHONY: jar format

jar: $(JAR)

$(JAR): pom.xml lamg-java/pom.xml $(shell find lamg-java/src/main)
	$(MVN) --quiet -Dmaven.test.skip package
	cp lamg-java/target/lamg-all.jar $@

format:
	$(MVN) --quiet spotless:apply
